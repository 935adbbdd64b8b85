using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Posture;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>A milestone, or a public update, which has no title.</summary>
internal sealed record BriefReport(DateTimeOffset At, string? Title, string Text);

/// <summary>An incident for stakeholders and executives.</summary>
internal sealed class BriefPage(
    PageContext context,
    Incident summary,
    PublishedLine? line,
    IReadOnlyList<BriefReport> reports
) : ConsolePage(context, $"{summary.Key} {summary.Title}")
{
    public Incident Incident => summary;

    /// <summary>Newest first.</summary>
    public IReadOnlyList<BriefReport> Reports => reports;

    public Vitals Vitals => new(this, summary, line);

    public string Progress =>
        summary.ResolvedAt is { } resolvedAt
            ? Prose.DateAndTime(resolvedAt)
            : $"Phase {(int)summary.Phase} of 8, {summary.Phase}";

    public override string Tab => "Posture";

    public override string StreamPath => $"incidents/{summary.Id}/events";

    /// <summary>What has been said of the impact.</summary>
    public List<LabelledText> ListImpact()
    {
        List<LabelledText> facts =
        [
            new("Business", summary.BusinessImpact),
            new("Customers", Prose.JoinWithDots(summary.CustomerImpactSummary, DescribeCustomers())),
            new("Systems", string.Join(", ", summary.AffectedSystems)),
            new("Risk", summary.RiskLevel?.ToString()),
            new("What to do", summary.AudienceNotes),
        ];
        return facts.FindAll(fact => fact.HasText);
    }

    public override RazorSlice Content() => new Features_Fireground_Templates_Brief { Model = this };

    private string? DescribeCustomers()
    {
        if (summary.Alert.CustomerCount is { } count)
            return $"{Prose.Count(count, "customer")} affected";

        return summary.Alert.ExternalImpact switch
        {
            ExternalImpact.Yes => "Customers are affected",
            ExternalImpact.Likely => "Customers are likely affected",
            ExternalImpact.No => "Customers are not affected",
            _ => null,
        };
    }
}
