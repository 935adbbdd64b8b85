using System.Text.RegularExpressions;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Catalogs;

internal enum EntryKind
{
    Card,
    Guide,
    Asset,
}

/// <summary>A source file and its place on the site.</summary>
/// <param name="Kind">What the file becomes.</param>
/// <param name="File">The file.</param>
/// <param name="Name">A card's slug, or a guide's file name.</param>
/// <param name="Address">Its path in the site.</param>
internal sealed record SiteEntry(EntryKind Kind, SourceFile File, string Name, string Address);

/// <summary>What each file of a repository becomes. Names alone decide it, so links resolve before any card is read.</summary>
internal sealed partial class SiteMap
{
    private static readonly string[] MarkdownExtensions = [".md", ".markdown"];
    private static readonly string[] AssetExtensions =
    [
        ".png",
        ".jpg",
        ".jpeg",
        ".gif",
        ".webp",
        ".avif",
        ".svg",
        ".pdf",
    ];

    private readonly Dictionary<string, SiteEntry> _byPath = [];
    private readonly Dictionary<string, SiteEntry> _byAddress = new(StringComparer.OrdinalIgnoreCase);

    public SiteMap(IEnumerable<SourceFile> files)
    {
        // Of two files with one address, the plainly named one wins.
        foreach (
            var file in files
                .OrderBy(file => !file.Path.EndsWith(".md", StringComparison.Ordinal))
                .ThenBy(file => file.Path.StartsWith("docs/", StringComparison.Ordinal))
                .ThenBy(file => file.Path, StringComparer.Ordinal)
        )
        {
            if (CardRepository.PathInCardsFolder(file.Path) is { } inner && Classify(file, inner) is { } entry)
                Add(entry);
        }
    }

    public List<SiteEntry> Entries { get; } = [];

    public List<Finding> Findings { get; } = [];

    /// <summary>Card files, including those that lost their address to another.</summary>
    public List<string> CardPaths { get; } = [];

    public static bool IsMarkdown(string path) =>
        MarkdownExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    public static string SlugOf(string path) => Path.GetFileNameWithoutExtension(path).ToLowerInvariant();

    public static bool IsSlug(string text) => text.Length <= 100 && SlugPattern().IsMatch(text);

    /// <summary>What a relative link from a page leads to.</summary>
    public SiteEntry? Find(SiteEntry from, string link)
    {
        var segments = link.StartsWith('/') ? [] : from.File.Path.Split('/')[..^1].ToList();
        foreach (var segment in link.Split('/', '\\'))
        {
            if (segment == ".." && segments.Count == 0)
                return null;
            if (segment == "..")
                segments.RemoveAt(segments.Count - 1);
            else if (segment is not ("" or "."))
                segments.Add(segment);
        }
        var path = string.Join('/', segments);
        return _byPath.GetValueOrDefault(Key(path))
            ?? _byPath.GetValueOrDefault(Key(path + ".md"))
            ?? _byPath.GetValueOrDefault(Key(path + "/index.md"));
    }

    /// <summary>A link to the file whose name is nearest.</summary>
    public string? Suggest(SiteEntry from, string link, EntryKind? kind)
    {
        var candidates = Entries.Where(entry => kind is null || entry.Kind == kind).ToList();
        var name = Suggestion.Nearest(Path.GetFileNameWithoutExtension(link.TrimEnd('/')), candidates.Select(NameOf));
        return name is null
            ? null
            : Path.GetRelativePath(
                    "/" + Path.GetDirectoryName(from.File.Path),
                    "/" + candidates.First(entry => NameOf(entry) == name).File.Path
                )
                .Replace('\\', '/');

        static string NameOf(SiteEntry entry) => Path.GetFileNameWithoutExtension(entry.File.Path);
    }

    // A page is the same page whichever way its name and extension are spelt.
    private static string Key(string path) =>
        IsMarkdown(path) ? Path.ChangeExtension(path, ".md").ToLowerInvariant() : path;

    private SiteEntry? Classify(SourceFile file, string inner)
    {
        var segments = inner.Split('/');
        var name = Path.GetFileNameWithoutExtension(inner);
        var isIndex = name.ToLowerInvariant() is "index" or "readme";
        if (segments.Any(segment => segment.StartsWith('.')))
            return null;
        if (AssetExtensions.Contains(Path.GetExtension(inner), StringComparer.OrdinalIgnoreCase))
            return new(EntryKind.Asset, file, name, inner);

        switch (segments)
        {
            case ["pages", .. var folders, _] when IsMarkdown(inner):
                return new(
                    EntryKind.Guide,
                    file,
                    name,
                    Addresses.Guide(string.Join('/', isIndex ? folders : [.. folders, name]))
                );
            case ["agencies", _] when IsMarkdown(inner):
                if (name.StartsWith('_') || (isIndex && !HasContacts(file)))
                    return null;
                var slug = SlugOf(inner);
                CardPaths.Add(file.Path);
                if (!IsSlug(slug))
                    Report(
                        file,
                        Rule.WrongSlug,
                        $"The file name is the card's slug and its address, so it takes only a to z, digits, '-' and '_'. Rename it{(IsSlug(Words.Slug(name)) ? $" to '{Words.Slug(name)}.md'" : "")}."
                    );
                return new(EntryKind.Card, file, slug, Addresses.Agency(slug));
            case ["agencies", ..]
                when !isIndex
                    && (
                        IsMarkdown(inner)
                        || Path.GetExtension(inner).ToLowerInvariant() is ".txt" or ".yml" or ".yaml" or ".mdx"
                    ):
                Report(
                    file,
                    Rule.FileNotRead,
                    "This file is not read. A card is a .md file directly in agencies/; a guide goes in pages/."
                );
                return null;
            default:
                return null;
        }
    }

    private static bool HasContacts(SourceFile file) =>
        TextFile.Read(file, new FileFindings(file.Path)) is { } text
        && FrontMatter.Split(text) is { } parts
        && parts.Yaml.Text.Contains("contacts", StringComparison.OrdinalIgnoreCase);

    private void Add(SiteEntry entry)
    {
        if (_byAddress.TryAdd(entry.Address, entry))
        {
            _byPath[Key(entry.File.Path)] = entry;
            Entries.Add(entry);
            return;
        }
        var what = entry.Kind == EntryKind.Card ? "slug" : "address";
        Report(
            entry.File,
            Rule.DuplicateSlug,
            $"Duplicate {what}: {_byAddress[entry.Address].File.Path} has the same one. Rename or remove one of the two files."
        );
    }

    private void Report(SourceFile file, Rule rule, string message) =>
        Findings.Add(new(file.Path, Position.Start, rule, message));

    [GeneratedRegex(@"^[a-z0-9]+([-_.]+[a-z0-9]+)*\z")]
    private static partial Regex SlugPattern();
}
