using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The forms that tell stakeholders: a milestone, a status update and the impact.</summary>
internal sealed class TellPanel(IncidentPage page) : IncidentPanel(page)
{
    public static IReadOnlyList<SelectOption> NextUpdateTimes { get; } =
    [
        new("15", "in 15 minutes"),
        new("30", "in 30 minutes"),
        new("60", "in an hour"),
        new("120", "in 2 hours"),
        new("", "No promise"),
    ];

    public Milestone? LastMilestone => Page.Reports.LastMilestone;

    public MilestoneDraft Draft => Page.Reports.NextMilestone;

    public string DescribeLastMilestone()
    {
        if (LastMilestone is not { } last)
            return "No milestone yet.";

        return $"Milestone {last.Sequence}, {Page.Ago(last.CutAt)}. {Prose.Count(Draft.Uncaptured, "note")} since.";
    }

    public IEnumerable<SelectOption> ListAudiences()
    {
        yield return new SelectOption("internal", "Responders only");
        yield return new SelectOption("public", "Stakeholders too");
        if (Page.Reports.HasStatusPage)
            yield return new SelectOption(ReportForms.WorldAudience, "The public status page too");
    }

    public override RazorSlice Render() => new Features_Fireground_Templates_TellPanel { Model = this };
}
