using System.Text.Json;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Printers;

/// <summary>Prints findings in each format of <c>runcards validate</c>.</summary>
internal sealed class FindingsPrinter(Terminal terminal)
{
    public void Print(ValidationReport report, string format)
    {
        switch (format)
        {
            case "json":
                PrintJson(report);
                break;
            case "sarif":
                PrintSarif(report);
                break;
            case "github":
                PrintGitHubAnnotations(report);
                break;
            default:
                PrintText(report);
                break;
        }
    }

    public static string FormatSeverity(Severity severity) => severity == Severity.Error ? "error" : "warning";

    private void PrintText(ValidationReport report)
    {
        foreach (var finding in report.Findings)
            terminal.Out.WriteLine(FormatLine(finding));

        var style = report.Findings.Count == 0 ? Style.Green : Style.Bold;
        terminal.Out.WriteLine(terminal.Paint(style, report.Summarise()));
    }

    private string FormatLine(Finding finding)
    {
        var file = TextNormaliser.OneLine(finding.File);
        var place = terminal.Paint(Style.Bold, $"{file}:{finding.Position.Line}:{finding.Position.Column}:");

        var colour = finding.Severity == Severity.Error ? Style.Red : Style.Yellow;
        var rule = terminal.Paint(colour, $"{FormatSeverity(finding.Severity)} {finding.Rule.Code}:");
        return $"{place} {rule} {TextNormaliser.OneLine(finding.Message)}";
    }

    private void PrintJson(ValidationReport report)
    {
        var findings = report.Findings.Select(finding => new
        {
            finding.File,
            finding.Position.Line,
            finding.Position.Column,
            Severity = FormatSeverity(finding.Severity),
            finding.Rule.Code,
            finding.Message,
        });
        var document = new { Cards = report.CardCount, Findings = findings };
        terminal.Out.WriteLine(JsonSerializer.Serialize(document, JsonFormat.Indented));
    }

    private void PrintSarif(ValidationReport report)
    {
        var findings = WithWorkspacePaths(report);
        terminal.Out.WriteLine(SarifLog.Serialize(findings));
    }

    private void PrintGitHubAnnotations(ValidationReport report)
    {
        foreach (var finding in WithWorkspacePaths(report))
            terminal.Out.WriteLine(FormatAnnotation(finding));

        terminal.Note(report.Summarise());
    }

    private static string FormatAnnotation(Finding finding)
    {
        var file = EscapeAnnotationProperty(finding.File);
        var position = finding.Position;
        var properties = $"file={file},line={position.Line},col={position.Column},title={finding.Rule.Code}";
        return $"::{FormatSeverity(finding.Severity)} {properties}::{EscapeAnnotationText(finding.Message)}";
    }

    private static string EscapeAnnotationText(string text) =>
        text.Replace("%", "%25").Replace("\r", "%0D").Replace("\n", "%0A");

    private static string EscapeAnnotationProperty(string text) =>
        EscapeAnnotationText(text).Replace(":", "%3A").Replace(",", "%2C");

    // GitHub places a finding by its path in the checkout, which may hold the card repository in a subfolder.
    private IReadOnlyList<Finding> WithWorkspacePaths(ValidationReport report)
    {
        var workspace = terminal.Variable("GITHUB_WORKSPACE");
        if (string.IsNullOrEmpty(workspace) || !RealPath.IsInside(report.Root, workspace))
            return report.Findings;

        var findings = new List<Finding>();
        foreach (var finding in report.Findings)
        {
            var fullPath = Path.Combine(report.Root, finding.File);
            var workspacePath = Path.GetRelativePath(workspace, fullPath).Replace('\\', '/');
            findings.Add(finding with { File = workspacePath });
        }
        return findings;
    }
}
