using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Incidents;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The fireground: all of one incident on one live screen, made of panels.</summary>
internal sealed class IncidentPage(PageContext context, Incident incident)
    : ConsolePage(context, $"{incident.Key} {incident.Title}")
{
    public Incident Incident => incident;

    public required CardFacts Cards { get; init; }

    public required ReportFacts Reports { get; init; }

    public required WorkFacts Work { get; init; }

    public required RecordFacts Record { get; init; }

    /// <summary>Resolve was pressed with release criteria unticked.</summary>
    public bool IsResolving { get; } = context.Request.Query.ContainsKey("resolving") && !incident.IsResolved();

    public string Here => $"{Root}console/incidents/{incident.Key}";

    public bool MayCommand => Caller!.May(Policies.Command);

    public bool IsOver => incident.IsResolved();

    public bool HasLeaderOnScene => Work.OnScene.Any(person => person.RapidEscalationFlag);

    public Vitals Vitals => new(this, incident, Reports.Line);

    public override string Tab => "Incidents";

    public override string StreamPath => $"incidents/{incident.Id}/events";

    public override RazorSlice Content() => new Features_Fireground_Templates_Incident { Model = this };
}
