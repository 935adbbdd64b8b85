namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>A new incident. One that names a card is linked to it, and needs no severity.</summary>
[Needs("title")]
internal sealed record NewIncident(
    [Reads("line")] string? Agency = null,
    [Reads("line")] string? System = null,
    [Reads("line")] string? RunCardId = null
) : IncidentChange
{
    public NewLink ToLink() => new(Agency, RunCardId: RunCardId, System: System);
}

/// <summary>A new incident that names no card.</summary>
[Needs("title", "severity")]
internal sealed record NewIncidentWithoutCard : IncidentChange;
