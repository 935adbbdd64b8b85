using System.Globalization;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Catalogs;

/// <summary><c>runcards.yml</c>.</summary>
internal sealed record Settings(
    string SiteName,
    string? EditUrl,
    string? ServerUrl,
    int StaleAfterDays,
    IReadOnlyDictionary<string, Severity> Rules,
    Lifecycle Lifecycle
)
{
    private static readonly Lazy<DocumentSchema> Schema = new(() => new("settings"));

    public static Settings Default { get; } =
        new("Run cards", null, null, 90, new Dictionary<string, Severity>(), Lifecycle.Default);

    /// <summary>A setting with a finding keeps its default.</summary>
    public static Settings Read(SourceFile file, FileFindings findings)
    {
        if (
            TextFile.Read(file, findings) is not { } text
            || YamlReader.Read(new(text, 0), findings) is not { } document
        )
            return Default;
        var settings = Schema.Value.Check(document, findings);
        var days = findings.All.Any(finding => finding.Pointer == "/staleAfterDays")
            ? null
            : settings.TextOf("staleAfterDays");
        return new(
            settings.TextOf("siteName") ?? Default.SiteName,
            settings.TextOf("editUrl"),
            settings.TextOf("serverUrl")?.TrimEnd('/'),
            days is null ? Default.StaleAfterDays : int.Parse(days, CultureInfo.InvariantCulture),
            ReadRules(settings["rules"]?.Fields ?? [], findings),
            new LifecycleReader(findings).Read(settings)
        );
    }

    public string? EditLink(string path) =>
        EditUrl is null ? null
        : EditUrl.Contains("{path}", StringComparison.Ordinal) ? EditUrl.Replace("{path}", Urls.EscapePath(path))
        : $"{EditUrl.TrimEnd('/')}/{Urls.EscapePath(path)}";

    /// <summary>Gives findings their set severity, drops those turned off, and sorts the rest.</summary>
    public List<Finding> Apply(IEnumerable<Finding> findings) =>
        [
            .. findings
                .Select(finding =>
                    Rules.TryGetValue(finding.Rule.Code, out var severity)
                        ? finding with
                        {
                            Severity = severity,
                        }
                        : finding
                )
                .Where(finding => finding.Severity != Severity.Off)
                .DistinctBy(finding => finding.ToString())
                .OrderBy(finding => finding.File, StringComparer.Ordinal)
                .ThenBy(finding => finding.Position.Line)
                .ThenBy(finding => finding.Position.Column)
                .ThenBy(finding => finding.Rule.Code, StringComparer.Ordinal),
        ];

    private static Dictionary<string, Severity> ReadRules(IEnumerable<Field> fields, FileFindings findings)
    {
        var rules = new Dictionary<string, Severity>();
        foreach (var (code, position, value, _) in fields.Where(field => field.Value.Kind == NodeKind.Text))
        {
            var severity = Enum.Parse<Severity>(value.Text, ignoreCase: true);
            if (
                Rule.All.FirstOrDefault(rule => rule.Code.Equals(code, StringComparison.OrdinalIgnoreCase))
                is not { } rule
            )
                findings.Add(
                    Rule.UnknownKey,
                    position,
                    $"There is no rule {Prose.Quote(code)}. Use the code that a finding shows, such as {Rule.Stale.Code}."
                );
            else if (rule.IsFatal && severity != Severity.Error)
                findings.Add(
                    Rule.WrongValue,
                    value.Position,
                    $"{rule.Code} must stay an error, because a card that has it cannot be published. Remove this line."
                );
            else
                rules[rule.Code] = severity;
        }
        return rules;
    }
}
