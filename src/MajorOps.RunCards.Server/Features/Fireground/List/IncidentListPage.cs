using MajorOps.RunCards.Cards;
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

    public bool IsChosen(AlarmLevel level) => level.SeverityName == (Typed("declare", "severity") ?? "High");

    /// <summary>Fields that <c>runcards.yml</c> requires from the very start.</summary>
    public IEnumerable<RazorSlice> AlsoNeeded()
    {
        var detection = lifecycle.IndexOfMark(Mark.Detected);
        var needed = lifecycle
            .RequiredFields.Where(rule => lifecycle.IndexOfMark(rule.From) <= detection)
            .Select(rule => rule.Field)
            .ToHashSet();
        var fields = new IncidentFields(new FormInputs(this, "declare"), incident: null);
        return fields.All().Where(field => needed.Contains(field.Name)).Select(field => field.Input);
    }

    public override RazorSlice Content() => new Features_Fireground_Templates_IncidentList { Model = this };
}
