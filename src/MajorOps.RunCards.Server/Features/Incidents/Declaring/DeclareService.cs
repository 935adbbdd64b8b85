using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Declares an incident for a person, from a card or without one.</summary>
internal sealed class DeclareService(
    IncidentService incidents,
    CardPinner pinner,
    CardPlacer placer,
    CardLinkService links,
    ParticipantService participants,
    ITransaction transaction
)
{
    private static readonly string[] CardFields = ["agency", "system", "runCardId"];

    public async Task<Incident> Declare(Body<NewIncident> body, Caller caller)
    {
        if (!CardFields.Any(body.Has))
            return await incidents.Declare(new Body<NewIncidentWithoutCard>(body.Document).Read(), caller);

        var input = body.Read();
        if (input is not { Agency: null, System: null, RunCardId: null })
            return await DeclareFromCard(input, caller);

        if (input.Severity is null)
            throw ProblemException.Invalid("/severity", "Give 'severity', or a card's 'agency' or 'runCardId'.");

        return await incidents.Declare(input, caller);
    }

    /// <summary>The card, or a 422 that says what is wrong with its name.</summary>
    public async Task<PlacedCard> GetCard(NewLink link)
    {
        var pin = await pinner.Pin(link);
        return await placer.Place(pin.AgencyId, pin.System, pin.RunCardId);
    }

    private async Task<Incident> DeclareFromCard(NewIncident input, Caller caller)
    {
        var card = await GetCard(input.ToLink());
        var level = card.LevelAt(input.DetectedAt ?? transaction.Now);
        var command = input.Command ?? new CommandTeam();
        var completed = input with
        {
            Severity = input.Severity ?? level.ToSeverity(),
            AffectedSystems = input.AffectedSystems ?? (card.System is { } system ? [system.Name] : []),
            Command = command with { Mim = command.Mim ?? caller.Name },
        };

        var incident = await incidents.Declare(completed, caller);
        await links.Link(incident, input.ToLink(), caller);

        var takesCommand = command.Mim is null && !incident.IsResolved();
        if (takesCommand)
            await participants.Join(incident, new Joining(ParticipantRole.Mim), caller);

        return incident;
    }
}
