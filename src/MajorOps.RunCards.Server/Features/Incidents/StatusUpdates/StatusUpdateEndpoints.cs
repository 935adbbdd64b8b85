using System.ComponentModel;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The routes for status updates.</summary>
internal static class StatusUpdateEndpoints
{
    public static void Map(IncidentRoutes routes)
    {
        routes
            .Everyone.MapGet("/updates", List)
            .Named("listUpdates", "Status updates. Stakeholders and executives get the public ones");
        routes.Everyone.MapGet("/updates/{updateId}", Get).Named("getUpdate", "One update");
        routes
            .Mims.MapPost("/updates", Post)
            .Named("postUpdate", "Post a status update. It is internal unless it says otherwise");
    }

    private static async Task<Listing<StatusUpdate>> List(
        IncidentReader incidents,
        StatusUpdateService updates,
        Caller caller,
        string id,
        [AsParameters] PageRequest page,
        [Description(LogOrder.Help)] string? order,
        [Description("public or internal.")] string? visibility
    )
    {
        var incident = await incidents.Get(id);
        var newestFirst = LogOrder.IsNewestFirst(order);
        var only = QueryValues.ParseChoice<Visibility>("visibility", visibility);
        return await updates.List(incident, caller, page, newestFirst, only);
    }

    private static async Task<StatusUpdate> Get(
        IncidentReader incidents,
        StatusUpdateService updates,
        Caller caller,
        string id,
        string updateId
    )
    {
        var incident = await incidents.Get(id);
        return await updates.Get(incident, updateId, caller);
    }

    private static async Task<Created<StatusUpdate>> Post(
        IncidentReader incidents,
        StatusUpdateService updates,
        Caller caller,
        string id,
        Body<NewStatusUpdate> body
    )
    {
        var incident = await incidents.Get(id);
        var update = await updates.Post(incident, body.Read(), caller);
        return TypedResults.Created($"/api/v1/incidents/{id}/updates/{update.Id}", update);
    }
}
