using System.ComponentModel;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The routes for notes.</summary>
internal static class NoteEndpoints
{
    public static void Map(IncidentRoutes routes)
    {
        routes.Responders.MapGet("/micro-updates", List).Named("listMicroUpdates", "Notes, in time order");
        routes.Responders.MapGet("/micro-updates/{noteId}", Get).Named("getMicroUpdate", "One note");
        routes.Responders.MapPost("/micro-updates", Post).Named("postMicroUpdate", "Post a note");
    }

    private static async Task<Listing<MicroUpdate>> List(
        IncidentReader incidents,
        NoteService notes,
        string id,
        [AsParameters] PageRequest page,
        [Description(LogOrder.Help)] string? order,
        string? recoveryPathId,
        string? milestoneId
    )
    {
        var incident = await incidents.Get(id);
        var filter = new NoteFilter(recoveryPathId?.ToUpperInvariant(), milestoneId?.ToUpperInvariant());
        return await notes.List(incident, filter, page, LogOrder.IsNewestFirst(order));
    }

    private static async Task<MicroUpdate> Get(IncidentReader incidents, NoteService notes, string id, string noteId)
    {
        var incident = await incidents.Get(id);
        return await notes.Get(incident, noteId);
    }

    private static async Task<Created<MicroUpdate>> Post(
        IncidentReader incidents,
        NoteService notes,
        Caller caller,
        string id,
        Body<NewMicroUpdate> body
    )
    {
        var incident = await incidents.Get(id);
        var note = await notes.Post(incident, body.Read(), caller);
        return TypedResults.Created($"/api/v1/incidents/{id}/micro-updates/{note.Id}", note);
    }
}
