using System.Text.RegularExpressions;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Catalogs;

/// <summary>What each file of a repository becomes.</summary>
/// <remarks>Names alone decide it, so links resolve before any card is read.</remarks>
internal sealed partial class SiteMap
{
    private const int MaxSlugLength = 100;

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
        // Of two files with one address the first wins, so ".md" files and those outside docs/ go first.
        var filesByPrecedence = files
            .OrderByDescending(file => file.Path.EndsWith(".md", StringComparison.Ordinal))
            .ThenBy(file => file.Path.StartsWith("docs/", StringComparison.Ordinal))
            .ThenBy(file => file.Path, StringComparer.Ordinal);

        foreach (var file in filesByPrecedence)
            AddFile(file);
    }

    public List<SiteEntry> Entries { get; } = [];

    public List<Finding> Findings { get; } = [];

    /// <summary>Card files, including those that lost their address to another.</summary>
    public List<string> CardPaths { get; } = [];

    public static bool IsMarkdown(string path) => HasExtension(path, MarkdownExtensions);

    public static string SlugOf(string path) => Path.GetFileNameWithoutExtension(path).ToLowerInvariant();

    public static bool IsSlug(string text) => text.Length <= MaxSlugLength && SlugPattern().IsMatch(text);

    /// <summary>What a relative link from a page leads to.</summary>
    public SiteEntry? Find(SiteEntry from, string link)
    {
        var path = ResolveLink(from.File.Path, link);
        if (path is null)
            return null;

        return FindByPath(path) ?? FindByPath(path + ".md") ?? FindByPath(path + "/index.md");
    }

    /// <summary>A link to the file whose name is nearest.</summary>
    public string? Suggest(SiteEntry from, string link, EntryKind? kind)
    {
        var candidates = Entries.Where(entry => kind is null || entry.Kind == kind).ToList();
        var typedName = Path.GetFileNameWithoutExtension(link.TrimEnd('/'));
        var nearestName = Suggestion.Nearest(typedName, candidates.Select(GetFileName));
        if (nearestName is null)
            return null;

        var nearest = candidates.First(entry => GetFileName(entry) == nearestName);
        var fromFolder = "/" + Path.GetDirectoryName(from.File.Path);
        var relativePath = Path.GetRelativePath(fromFolder, "/" + nearest.File.Path);
        return relativePath.Replace('\\', '/');
    }

    private static string GetFileName(SiteEntry entry) => Path.GetFileNameWithoutExtension(entry.File.Path);

    /// <summary>A link's path from the repository's root; null when it climbs out of the repository.</summary>
    private static string? ResolveLink(string pagePath, string link)
    {
        var segments = new List<string>();
        if (!link.StartsWith('/'))
        {
            var pageFolders = pagePath.Split('/')[..^1];
            segments.AddRange(pageFolders);
        }

        foreach (var segment in link.Split('/', '\\'))
        {
            if (segment == "..")
            {
                if (segments.Count == 0)
                    return null;

                segments.RemoveAt(segments.Count - 1);
            }
            else if (segment is not ("" or "."))
            {
                segments.Add(segment);
            }
        }

        return string.Join('/', segments);
    }

    private SiteEntry? FindByPath(string path) => _byPath.GetValueOrDefault(NormalisePath(path));

    // A page is the same page whichever way its name and extension are spelt.
    private static string NormalisePath(string path) =>
        IsMarkdown(path) ? Path.ChangeExtension(path, ".md").ToLowerInvariant() : path;

    private void AddFile(SourceFile file)
    {
        var path = CardRepository.PathInCardsFolder(file.Path);
        if (path is null)
            return;

        var segments = path.Split('/');
        var isHidden = segments.Any(segment => segment.StartsWith('.'));
        if (isHidden)
            return;

        var name = Path.GetFileNameWithoutExtension(path);
        if (HasExtension(path, AssetExtensions))
        {
            AddEntry(new SiteEntry(EntryKind.Asset, file, name, Address: path));
            return;
        }

        switch (segments)
        {
            case ["pages", .. var folders, _] when IsMarkdown(path):
                AddGuide(file, folders, name);
                break;
            case ["agencies", _] when IsMarkdown(path):
                AddCard(file, name);
                break;
            case ["agencies", ..] when !IsIndexName(name) && MayBeMeantAsCard(path):
                ReportNotRead(file);
                break;
        }
    }

    private void AddGuide(SourceFile file, string[] folders, string name)
    {
        string[] segments = IsIndexName(name) ? folders : [.. folders, name];
        var address = Addresses.Guide(string.Join('/', segments));
        AddEntry(new SiteEntry(EntryKind.Guide, file, name, address));
    }

    private void AddCard(SourceFile file, string name)
    {
        if (name.StartsWith('_'))
            return;

        // An index or a README describes the folder, unless it reads like a card.
        if (IsIndexName(name) && !HasContacts(file))
            return;

        CardPaths.Add(file.Path);

        var slug = SlugOf(file.Path);
        if (!IsSlug(slug))
            ReportWrongSlug(file, name);

        AddEntry(new SiteEntry(EntryKind.Card, file, slug, Addresses.Agency(slug)));
    }

    private void AddEntry(SiteEntry entry)
    {
        if (!_byAddress.TryAdd(entry.Address, entry))
        {
            ReportDuplicate(entry, _byAddress[entry.Address]);
            return;
        }

        _byPath[NormalisePath(entry.File.Path)] = entry;
        Entries.Add(entry);
    }

    private static bool HasExtension(string path, string[] extensions) =>
        extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    private static bool IsIndexName(string name) => name.ToLowerInvariant() is "index" or "readme";

    private static bool MayBeMeantAsCard(string path)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        return IsMarkdown(path) || extension is ".txt" or ".yml" or ".yaml" or ".mdx";
    }

    private static bool HasContacts(SourceFile file)
    {
        var ignoredFindings = new FileFindings(file.Path);
        var text = TextFile.Read(file, ignoredFindings);
        if (text is null)
            return false;

        var frontMatter = FrontMatter.Split(text);
        if (frontMatter is null)
            return false;

        return frontMatter.Yaml.Text.Contains("contacts", StringComparison.OrdinalIgnoreCase);
    }

    private void ReportNotRead(SourceFile file)
    {
        var message = "This file is not read. A card is a .md file directly in agencies/; a guide goes in pages/.";
        Report(file, Rule.FileNotRead, message);
    }

    private void ReportWrongSlug(SourceFile file, string name)
    {
        var suggestion = TextNormaliser.Slug(name);
        var advice = IsSlug(suggestion) ? $"Rename it to '{suggestion}.md'." : "Rename it.";
        var message =
            "The file name is the card's slug and its address, "
            + $"so it takes only a to z, digits, '-' and '_'. {advice}";
        Report(file, Rule.WrongSlug, message);
    }

    private void ReportDuplicate(SiteEntry duplicate, SiteEntry original)
    {
        var noun = duplicate.Kind == EntryKind.Card ? "slug" : "address";
        var message =
            $"Duplicate {noun}: {original.File.Path} has the same one. Rename or remove one of the two files.";
        Report(duplicate.File, Rule.DuplicateSlug, message);
    }

    private void Report(SourceFile file, Rule rule, string message) =>
        Findings.Add(new Finding(file.Path, Position.Start, rule, message));

    [GeneratedRegex(@"^[a-z0-9]+([-_.]+[a-z0-9]+)*\z")]
    private static partial Regex SlugPattern();
}
