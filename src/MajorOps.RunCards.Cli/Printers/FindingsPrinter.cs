using System.Text.Json;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Printers;

/// <summary>What a check found. Files are relative to the root.</summary>
internal sealed record Validation(string Root, int Cards, IReadOnlyList<Finding> Findings);

internal static class FindingsPrinter
{
    public static void Print(Validation validation, string format, Terminal terminal)
    {
        switch (format)
        {
            case "json":
                terminal.Out.WriteLine(Json(validation));
                return;
            case "sarif":
                terminal.Out.WriteLine(Sarif.Write(InWorkspace(validation, terminal)));
                return;
            case "github":
                foreach (var finding in InWorkspace(validation, terminal))
                    terminal.Out.WriteLine(Annotation(finding));
                terminal.Note(Summary(validation));
                return;
            default:
                foreach (var finding in validation.Findings)
                    terminal.Out.WriteLine(Line(finding, terminal));
                terminal.Out.WriteLine(
                    terminal.Paint(validation.Findings.Count == 0 ? Style.Green : Style.Bold, Summary(validation))
                );
                return;
        }
    }

    public static string Summary(Validation validation)
    {
        var errors = validation.Findings.Count(finding => finding.Severity == Severity.Error);
        var found =
            validation.Findings.Count == 0
                ? "no problems"
                : $"{Prose.Count(errors, "error")}, {Prose.Count(validation.Findings.Count - errors, "warning")}";
        return $"{Prose.Count(validation.Cards, "card")} checked: {found}.";
    }

    public static string Level(Severity severity) => severity == Severity.Error ? "error" : "warning";

    private static string Line(Finding finding, Terminal terminal) =>
        $"{terminal.Paint(Style.Bold, $"{Words.OneLine(finding.File)}:{finding.Position.Line}:{finding.Position.Column}:")} "
        + $"{terminal.Paint(finding.Severity == Severity.Error ? Style.Red : Style.Yellow, $"{Level(finding.Severity)} {finding.Rule.Code}:")} {Words.OneLine(finding.Message)}";

    private static string Json(Validation validation) =>
        JsonSerializer.Serialize(
            new
            {
                validation.Cards,
                Findings = validation.Findings.Select(finding => new
                {
                    finding.File,
                    finding.Position.Line,
                    finding.Position.Column,
                    Severity = Level(finding.Severity),
                    finding.Rule.Code,
                    finding.Message,
                }),
            },
            JsonFormat.Indented
        );

    private static string Annotation(Finding finding)
    {
        var file = Escape(finding.File).Replace(":", "%3A").Replace(",", "%2C");
        return $"::{Level(finding.Severity)} file={file},line={finding.Position.Line},col={finding.Position.Column},title={finding.Rule.Code}::{Escape(finding.Message)}";

        static string Escape(string text) => text.Replace("%", "%25").Replace("\r", "%0D").Replace("\n", "%0A");
    }

    // GitHub places a finding by its path in the checkout, which may hold the card repository in a subfolder.
    private static IEnumerable<Finding> InWorkspace(Validation validation, Terminal terminal) =>
        terminal.Variable("GITHUB_WORKSPACE") is { Length: > 0 } workspace
        && RealPath.IsInside(validation.Root, workspace)
            ? validation.Findings.Select(finding =>
                finding with
                {
                    File = Path.GetRelativePath(workspace, Path.Combine(validation.Root, finding.File))
                        .Replace('\\', '/'),
                }
            )
            : validation.Findings;
}
