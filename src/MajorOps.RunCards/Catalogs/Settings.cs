using System.Globalization;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Catalogs;

/// <summary>A repository's settings, from <c>runcards.yml</c>.</summary>
internal sealed record Settings(
    string SiteName,
    string? EditUrl,
    string? ServerUrl,
    int StaleAfterDays,
    IReadOnlyDictionary<string, Severity> Rules,
    Lifecycle Lifecycle
)
{
    private const string PathPlaceholder = "{path}";

    private static readonly Lazy<DocumentSchema> Schema = new(() => new DocumentSchema("settings"));

    public static Settings Default { get; } =
        new Settings(
            SiteName: "Run cards",
            EditUrl: null,
            ServerUrl: null,
            StaleAfterDays: 90,
            Rules: new Dictionary<string, Severity>(),
            Lifecycle: Lifecycle.Default
        );

    /// <summary>Sets of the organisation's own words that mean the same.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Synonyms { get; init; } = [];

    /// <summary>The slug of the agency to call when lookup is not sure of any card.</summary>
    public string? FallbackAgency { get; init; }

    /// <summary>Where <see cref="FallbackAgency"/> is written, which can be checked only against the cards.</summary>
    public Position FallbackAgencyPosition { get; init; } = Position.Start;

    /// <summary>The level from which alerts page by themselves. Null, which is the default, for never.</summary>
    public AlarmLevel? PageFrom { get; init; }

    /// <summary>A setting with a finding keeps its default.</summary>
    public static Settings Read(SourceFile file, FileFindings findings)
    {
        var text = TextFile.Read(file, findings);
        if (text is null)
            return Default;

        var document = YamlReader.Read(new SourceText(text, LinesBefore: 0), findings);
        if (document is null)
            return Default;

        var settings = Schema.Value.Check(document, findings);
        return new Settings(
            SiteName: settings.TextOf("siteName") ?? Default.SiteName,
            EditUrl: settings.TextOf("editUrl"),
            ServerUrl: settings.TextOf("serverUrl")?.TrimEnd('/'),
            StaleAfterDays: ReadStaleAfterDays(settings, findings),
            Rules: ReadRules(settings, findings),
            Lifecycle: new LifecycleReader(findings).Read(settings)
        )
        {
            PageFrom = AlarmLevels.Parse(settings["dispatch"]?.TextOf("pageFrom")),
            Synonyms = new SynonymReader(findings).Read(settings["synonyms"]),
            FallbackAgency = settings.TextOf("fallbackAgency") is { } name ? TextNormaliser.Slug(name) : null,
            FallbackAgencyPosition = settings["fallbackAgency"]?.Position ?? Position.Start,
        };
    }

    /// <summary>Where a file can be edited; null when no <c>editUrl</c> is set.</summary>
    public string? EditLink(string path)
    {
        if (EditUrl is null)
            return null;

        var escapedPath = Urls.EscapePath(path);
        if (EditUrl.Contains(PathPlaceholder, StringComparison.Ordinal))
            return EditUrl.Replace(PathPlaceholder, escapedPath);

        return $"{EditUrl.TrimEnd('/')}/{escapedPath}";
    }

    /// <summary>Gives findings their configured severity, drops those turned off, and sorts the rest.</summary>
    public List<Finding> ApplyRuleSeverities(IEnumerable<Finding> findings)
    {
        return findings
            .Select(WithConfiguredSeverity)
            .Where(finding => finding.Severity != Severity.Off)
            .DistinctBy(finding => finding.ToString())
            .OrderBy(finding => finding.File, StringComparer.Ordinal)
            .ThenBy(finding => finding.Position.Line)
            .ThenBy(finding => finding.Position.Column)
            .ThenBy(finding => finding.Rule.Code, StringComparer.Ordinal)
            .ToList();
    }

    private Finding WithConfiguredSeverity(Finding finding)
    {
        var severity = Rules.GetValueOrDefault(finding.Rule.Code, finding.Severity);
        return finding with { Severity = severity };
    }

    private static int ReadStaleAfterDays(DocumentNode settings, FileFindings findings)
    {
        var days = settings.TextOf("staleAfterDays");
        var hasFinding = findings.All.Any(finding => finding.Pointer == "/staleAfterDays");
        if (days is null || hasFinding)
            return Default.StaleAfterDays;

        return int.Parse(days, CultureInfo.InvariantCulture);
    }

    private static Dictionary<string, Severity> ReadRules(DocumentNode settings, FileFindings findings)
    {
        var severities = new Dictionary<string, Severity>();
        foreach (var field in settings["rules"]?.Fields ?? [])
        {
            if (field.Value.Kind != NodeKind.Text)
                continue;

            var severity = Enum.Parse<Severity>(field.Value.Text, ignoreCase: true);
            var rule = FindRule(field.Key);
            if (rule is null)
            {
                var message =
                    $"There is no rule {Prose.Quote(field.Key)}. "
                    + $"Use the code that a finding shows, such as {Rule.Stale.Code}.";
                findings.Add(Rule.UnknownKey, field.Position, message);
            }
            else if (rule.IsFatal && severity != Severity.Error)
            {
                var message =
                    $"{rule.Code} must stay an error, because a card that has it cannot be published. "
                    + "Remove this line.";
                findings.Add(Rule.WrongValue, field.Value.Position, message);
            }
            else
            {
                severities[rule.Code] = severity;
            }
        }

        return severities;
    }

    private static Rule? FindRule(string code) =>
        Rule.All.FirstOrDefault(rule => rule.Code.Equals(code, StringComparison.OrdinalIgnoreCase));
}
