using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Printers;

/// <summary>What a check of some cards found. The findings' files are relative to the root.</summary>
internal sealed record ValidationReport(string Root, int CardCount, IReadOnlyList<Finding> Findings)
{
    public int ErrorCount => Findings.Count(finding => finding.Severity == Severity.Error);

    public string Summarise()
    {
        var cards = Prose.Count(CardCount, "card");
        if (Findings.Count == 0)
            return $"{cards} checked: no problems.";

        var errors = Prose.Count(ErrorCount, "error");
        var warnings = Prose.Count(Findings.Count - ErrorCount, "warning");
        return $"{cards} checked: {errors}, {warnings}.";
    }
}
