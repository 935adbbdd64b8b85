using System.Text.Json;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Printers;

/// <summary>Findings as a SARIF 2.1.0 log, for code-scanning tools.</summary>
internal static class SarifLog
{
    public static string Serialize(IEnumerable<Finding> findings)
    {
        var rules = Rule.All.ToList();
        var driver = new
        {
            Name = "runcards",
            Version = typeof(SarifLog).Assembly.GetName().Version!.ToString(fieldCount: 3),
            Rules = rules.Select(CreateRule),
        };
        var run = new
        {
            Tool = new { Driver = driver },
            ColumnKind = "utf16CodeUnits",
            Results = findings.Select(finding => CreateResult(finding, rules)),
        };
        var log = new Dictionary<string, object>
        {
            ["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json",
            ["version"] = "2.1.0",
            ["runs"] = new[] { run },
        };
        return JsonSerializer.Serialize(log, JsonFormat.Indented);
    }

    private static object CreateRule(Rule rule) =>
        new
        {
            Id = rule.Code,
            ShortDescription = new { Text = rule.Summary },
            DefaultConfiguration = new { Level = FindingsPrinter.FormatSeverity(rule.Severity) },
        };

    private static object CreateResult(Finding finding, List<Rule> rules)
    {
        // SARIF reads {0} in a message as a placeholder.
        var message = finding.Message.Replace("{", "{{").Replace("}", "}}");
        var location = new
        {
            ArtifactLocation = new { Uri = Urls.EscapePath(finding.File) },
            Region = new { StartLine = finding.Position.Line, StartColumn = finding.Position.Column },
        };
        return new
        {
            RuleId = finding.Rule.Code,
            RuleIndex = rules.IndexOf(finding.Rule),
            Level = FindingsPrinter.FormatSeverity(finding.Severity),
            Message = new { Text = message },
            Locations = new[] { new { PhysicalLocation = location } },
        };
    }
}
