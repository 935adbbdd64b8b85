namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The routes for who is on an incident.</summary>
internal static class ParticipantEndpoints
{
    public static void Map(IncidentRoutes routes)
    {
        var responders = routes.Responders;
        responders.MapGet("/participants", List).Named("listParticipants", "Everyone who is or was on scene");
        responders
            .MapGet("/participants/{participantId}", Get)
            .Named("getParticipant", "One stay, by its id or the user's");
        responders
            .MapPost("/participants", Join)
            .Named("joinIncident", "Join, or as a MIM add someone. Someone already on scene gives 200");
        responders
            .MapPatch("/participants/{participantId}", Change)
            .Named("changeParticipant", "Change a role, or say when they left");
        responders
            .MapDelete("/participants/{participantId}", Leave)
            .Named("leaveIncident", "Leave now. The stay is kept");
    }

    private static async Task<Listing<IncidentParticipant>> List(
        IncidentReader incidents,
        ParticipantService participants,
        string id,
        [AsParameters] PageRequest page
    )
    {
        var incident = await incidents.Get(id);
        return await participants.List(incident, page);
    }

    private static async Task<IncidentParticipant> Get(
        IncidentReader incidents,
        ParticipantService participants,
        string id,
        string participantId
    )
    {
        var incident = await incidents.Get(id);
        return await participants.Get(incident, participantId);
    }

    private static async Task<Results<Created<IncidentParticipant>, Ok<IncidentParticipant>>> Join(
        IncidentReader incidents,
        ParticipantService participants,
        Caller caller,
        string id,
        Body<Joining> body
    )
    {
        var incident = await incidents.Get(id);
        var result = await participants.Join(incident, body.Read(), caller);
        if (!result.IsNew)
            return TypedResults.Ok(result.Participant);

        return TypedResults.Created($"/api/v1/incidents/{id}/participants/{result.Participant.Id}", result.Participant);
    }

    private static async Task<IncidentParticipant> Change(
        IncidentReader incidents,
        ParticipantService participants,
        Caller caller,
        string id,
        string participantId,
        Body<ParticipantChange> body
    )
    {
        var incident = await incidents.Get(id);
        return await participants.Change(incident, participantId, body, caller);
    }

    private static async Task<NoContent> Leave(
        IncidentReader incidents,
        ParticipantService participants,
        Caller caller,
        string id,
        string participantId
    )
    {
        var incident = await incidents.Get(id);
        await participants.Leave(incident, participantId, caller);
        return TypedResults.NoContent();
    }
}
