using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations;

/// <summary>What a file in <c>channels/</c> or <c>sources/</c> describes.</summary>
internal abstract class Integration
{
    public string Name { get; set; } = "";

    /// <summary>Why it cannot be used, if so.</summary>
    public string? Problem { get; set; }

    /// <summary>Whether that is the file's fault, and not a missing variable's.</summary>
    public bool HasErrors { get; set; }
}

/// <summary>The channels and sources of a card repository, and what is wrong with them.</summary>
internal sealed record IntegrationFiles(
    IReadOnlyList<Channel> Channels,
    IReadOnlyList<Source> Sources,
    IReadOnlyList<Finding> Findings
)
{
    public static IntegrationFiles None { get; } = new([], [], []);

    public static bool Holds(string path) =>
        CardRepository.PathInCardsFolder(path)?.Split('/') is ["channels" or "sources", ..];

    /// <summary>With <paramref name="before"/>, one whose file has turned invalid goes on as it was.</summary>
    public static IntegrationFiles Read(
        IReadOnlyList<SourceFile> files,
        Func<string, string?> variable,
        IntegrationFiles? before = null
    )
    {
        var findings = new List<Finding>();
        return new(
            ReadFolder("channels", files, findings, before?.Channels, (document, found) =>
                ChannelKinds.Read(document, found, variable)
            ),
            ReadFolder("sources", files, findings, before?.Sources, (document, found) =>
                SourceKinds.Read(document, found, variable, files)
            ),
            findings
        );
    }

    public Channel? ChannelNamed(string name) =>
        Channels.FirstOrDefault(channel => channel.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public Source? SourceNamed(string name) =>
        Sources.FirstOrDefault(source => source.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public IEnumerable<Finding> ErrorsIn(string folder) =>
        Findings.Where(finding =>
            finding.Severity == Severity.Error && finding.File.Contains($"/{folder}/", StringComparison.Ordinal)
        );

    /// <summary>The one that a command names, or a refusal that says why it cannot be used.</summary>
    public T Choose<T>(IReadOnlyList<T> all, string kind, string typed, bool needsVariables = true)
        where T : Integration
    {
        var name =
            typed.EndsWith(".yaml", StringComparison.Ordinal) || typed.EndsWith(".yml", StringComparison.Ordinal)
                ? SiteMap.SlugOf(typed)
                : typed.ToLowerInvariant();
        if (ErrorsIn(kind + "s").Where(finding => SiteMap.SlugOf(finding.File) == name).ToList() is [_, ..] errors)
            throw new RefusalException($"The {kind} '{name}' has errors.\n{string.Join('\n', errors)}");
        var found = all.FirstOrDefault(it => it.Name == name)
            ?? throw new UsageException(
                $"There is no {kind} {Prose.Quote(name)} in runcards/{kind}s/.{Suggestion.DidYouMean(name, all.Select(it => it.Name))}"
            );
        return needsVariables && found.Problem is { } problem
            ? throw new RefusalException($"The {kind} '{name}' cannot be used. {problem}")
            : found;
    }

    private static List<T> ReadFolder<T>(
        string folder,
        IReadOnlyList<SourceFile> files,
        List<Finding> findings,
        IReadOnlyList<T>? before,
        Func<Node, FileFindings, (T? Read, FileFields Fields)> read
    )
        where T : Integration
    {
        var (all, names) = (new List<T>(), new HashSet<string>());
        foreach (
            var file in files
                .Where(file =>
                    CardRepository.PathInCardsFolder(file.Path)?.Split('/') is [var first, [not ('.' or '_'), ..]]
                    && first == folder
                )
                .OrderBy(file => file.Path, StringComparer.Ordinal)
        )
        {
            if (Path.GetExtension(file.Path).ToLowerInvariant() is not (".yaml" or ".yml"))
                continue;
            var (name, found) = (SiteMap.SlugOf(file.Path), new FileFindings(file.Path));
            if (!SiteMap.IsSlug(name))
                found.Add(
                    Rule.WrongSlug,
                    Position.Start,
                    $"The file's name is used in commands and addresses, so it takes only a to z, digits, '-' and '_'. Rename it to '{Words.Slug(name)}.yaml'."
                );
            else if (!names.Add(name))
                found.Add(
                    Rule.DuplicateSlug,
                    Position.Start,
                    $"Another file in {folder}/ is also named '{name}'. Rename or remove one of the two."
                );
            else if (
                ReadFile(file, name, found, read) is var it
                && (
                    it is { HasErrors: false }
                        ? it
                        : before?.FirstOrDefault(old => old.Name == name && !old.HasErrors) ?? it
                )
                    is { } usable
            )
                all.Add(usable);
            findings.AddRange(found.All);
        }
        return all;
    }

    private static T? ReadFile<T>(
        SourceFile file,
        string name,
        FileFindings found,
        Func<Node, FileFindings, (T? Read, FileFields Fields)> read
    )
        where T : Integration
    {
        if (
            TextFile.Read(file, found) is not { } text
            || YamlReader.Read(new(text, 0), found) is not { } document
            || read(document, found) is not ({ } it, var fields)
        )
            return null;
        fields.CheckReferences();
        (it.Name, it.HasErrors) = (name, found.HasErrors);
        it.Problem = found.All.FirstOrDefault(finding => finding.Severity == Severity.Error)?.ToString()
            ?? (
                fields.MissingVariables.ToList() is [_, ..] missing
                    ? $"The environment {(missing.Count == 1 ? "variable" : "variables")} {Prose.List(missing, "and")} {(missing.Count == 1 ? "is" : "are")} not set."
                    : null
            );
        return it;
    }
}
