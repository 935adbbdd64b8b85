using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations;

/// <summary>The channels and sources of a card repository, and what is wrong with them.</summary>
internal sealed record IntegrationFiles(
    IReadOnlyList<Channel> Channels,
    IReadOnlyList<Source> Sources,
    IReadOnlyList<Finding> Findings
)
{
    private const string ChannelsFolder = "channels";
    private const string SourcesFolder = "sources";

    public static IntegrationFiles None { get; } = new([], [], []);

    public static bool IsIntegrationPath(string path) =>
        CardRepository.PathInCardsFolder(path)?.Split('/') is [ChannelsFolder or SourcesFolder, ..];

    /// <summary>With <paramref name="before"/>, one whose file has turned invalid goes on as it was.</summary>
    public static IntegrationFiles Read(
        IReadOnlyList<SourceFile> files,
        Func<string, string?> variable,
        IntegrationFiles? before = null
    )
    {
        var channelReader = new IntegrationFolderReader<Channel>(ChannelsFolder, before?.Channels, ParseChannel);
        var sourceReader = new IntegrationFolderReader<Source>(SourcesFolder, before?.Sources, ParseSource);

        var allFindings = new List<Finding>();
        var channels = channelReader.Read(files, allFindings);
        var sources = sourceReader.Read(files, allFindings);
        return new IntegrationFiles(channels, sources, allFindings);

        ParsedIntegration<Channel> ParseChannel(DocumentNode document, FileFindings findings) =>
            ChannelFactory.Create(document, findings, variable);

        ParsedIntegration<Source> ParseSource(DocumentNode document, FileFindings findings) =>
            SourceFactory.Create(document, findings, variable, files);
    }

    public Channel? FindChannel(string name) =>
        Channels.FirstOrDefault(channel => channel.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public Source? FindSource(string name) =>
        Sources.FirstOrDefault(source => source.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public IEnumerable<Finding> ErrorsIn(string folder) =>
        Findings.Where(finding =>
            finding.Severity == Severity.Error && finding.File.Contains($"/{folder}/", StringComparison.Ordinal)
        );

    /// <summary>The one that a command names, or a refusal that says why it cannot be used.</summary>
    public T Choose<T>(IReadOnlyList<T> all, string kind, string typed, bool needsVariables = true)
        where T : Integration
    {
        var name = ParseName(typed);
        var folder = kind + "s";

        var errors = ErrorsIn(folder).Where(finding => SiteMap.SlugOf(finding.File) == name).ToList();
        if (errors.Count > 0)
            throw new UserFacingException($"The {kind} '{name}' has errors.\n{string.Join('\n', errors)}");

        var chosen = all.FirstOrDefault(integration => integration.Name == name);
        if (chosen is null)
        {
            var suggestion = Suggestion.DidYouMean(name, all.Select(integration => integration.Name));
            throw new UsageException($"There is no {kind} {Prose.Quote(name)} in runcards/{folder}/.{suggestion}");
        }

        if (needsVariables && chosen.Problem is not null)
            throw new UserFacingException($"The {kind} '{name}' cannot be used. {chosen.Problem}");
        return chosen;
    }

    private static string ParseName(string typed)
    {
        var isPath =
            typed.EndsWith(".yaml", StringComparison.Ordinal) || typed.EndsWith(".yml", StringComparison.Ordinal);
        return isPath ? SiteMap.SlugOf(typed) : typed.ToLowerInvariant();
    }
}
