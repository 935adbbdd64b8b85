using System.Text.Json;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Printers;

/// <summary>Findings as a SARIF 2.1.0 log, for code-scanning tools.</summary>
internal static class Sarif
{
    public static string Write(IEnumerable<Finding> findings)
    {
        var rules = Rule.All.ToList();
        var run = new
        {
            Tool = new
            {
                Driver = new
                {
                    Name = "runcards",
                    Version = typeof(Sarif).Assembly.GetName().Version!.ToString(3),
                    Rules = rules.Select(rule => new
                    {
                        Id = rule.Code,
                        ShortDescription = new { Text = rule.Summary },
                        DefaultConfiguration = new { Level = FindingsPrinter.Level(rule.Severity) },
                    }),
                },
            },
            ColumnKind = "utf16CodeUnits",
            Results = findings.Select(finding => new
            {
                RuleId = finding.Rule.Code,
                RuleIndex = rules.IndexOf(finding.Rule),
                Level = FindingsPrinter.Level(finding.Severity),
                // SARIF reads {0} in a message as a placeholder.
                Message = new { Text = finding.Message.Replace("{", "{{").Replace("}", "}}") },
                Locations = new[] { new { PhysicalLocation = Place(finding) } },
            }),
        };
        return JsonSerializer.Serialize(
            new Dictionary<string, object>
            {
                ["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json",
                ["version"] = "2.1.0",
                ["runs"] = new[] { run },
            },
            JsonFormat.Indented
        );
    }

    private static object Place(Finding finding) =>
        new
        {
            ArtifactLocation = new { Uri = Urls.EscapePath(finding.File) },
            Region = new { StartLine = finding.Position.Line, StartColumn = finding.Position.Column },
        };
}
