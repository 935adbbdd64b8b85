using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Incidents;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The release criteria, shown when the incident is nearly over, or ended with some unticked.</summary>
internal sealed class ReleasePanel(IncidentPage page) : IncidentPanel(page)
{
    public IReadOnlyList<ReleaseCriterion> Criteria => Page.Record.Criteria;

    public int TickedCount => Criteria.Count - UnmetCount;

    public bool IsShown => Page.IsResolving || IsBeingChecked || (IsOver && UnmetCount > 0);

    public string ResolveLabel => UnmetCount == 0 ? "Resolve now" : $"Resolve with {UnmetCount} unticked";

    private int UnmetCount => Criteria.Count(criterion => !criterion.Met);

    private bool IsBeingChecked => Criteria.Count > 0 && Incident.Status == IncidentStatus.Monitoring;

    public override RazorSlice Render() => new Features_Fireground_Templates_ReleasePanel { Model = this };
}
