using System.ComponentModel;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The routes for an incident's timeline.</summary>
internal static class TimelineEndpoints
{
    public static void Map(IncidentRoutes routes)
    {
        routes
            .Everyone.MapGet("/timeline", List)
            .Named("listTimeline", "Every change, in time order. Stakeholders and executives get the public entries");
        routes.Everyone.MapGet("/timeline/{eventId}", Get).Named("getTimelineEvent", "One entry");
        routes
            .Responders.MapPost("/timeline", Post)
            .Named("postToTimeline", "Add an entry. It cannot be changed afterwards");
    }

    private static async Task<Listing<TimelineEvent>> List(
        IncidentReader incidents,
        Timeline timeline,
        Caller caller,
        string id,
        [AsParameters] PageRequest page,
        [Description(LogOrder.Help)] string? order
    )
    {
        var incident = await incidents.Get(id);
        return await timeline.List(incident, caller, page, LogOrder.IsNewestFirst(order));
    }

    private static async Task<TimelineEvent> Get(
        IncidentReader incidents,
        Timeline timeline,
        Caller caller,
        string id,
        string eventId
    )
    {
        var incident = await incidents.Get(id);
        return await timeline.Get(incident, eventId, caller);
    }

    private static async Task<Created<TimelineEvent>> Post(
        IncidentReader incidents,
        Timeline timeline,
        Caller caller,
        string id,
        Body<NewTimelineEvent> body
    )
    {
        var incident = await incidents.Get(id);
        var entry = await timeline.Post(incident, body.Read(), caller);
        return TypedResults.Created($"/api/v1/incidents/{id}/timeline/{entry.Id}", entry);
    }
}
