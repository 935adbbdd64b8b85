using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Posture;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The open and the resolved incidents, and the form that declares one.</summary>
internal sealed class IncidentListPage(
    PageContext context,
    Lifecycle lifecycle,
    IReadOnlyList<PostureItem> live,
    Listing<Incident> resolved
) : ConsolePage(context, "Incidents")
{
    public IReadOnlyList<PostureItem> Live => live;

    public Listing<Incident> Resolved => resolved;

    public bool MayDeclare => Caller!.May(Policies.Command);

    public override string Tab => "Incidents";

    public RazorSlice Fields() => new DeclareFields(this, lifecycle, title: null, severity: "High").Render();

    public override RazorSlice Content() => new Features_Fireground_Templates_IncidentList { Model = this };
}
