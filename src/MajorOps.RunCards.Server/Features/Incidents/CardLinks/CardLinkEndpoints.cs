namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The routes for the cards that an incident used.</summary>
internal static class CardLinkEndpoints
{
    public static void Map(IncidentRoutes routes)
    {
        routes.Responders.MapGet("/runcards", List).Named("listLinks", "The cards that it used");
        routes.Responders.MapGet("/runcards/{linkId}", Get).Named("getLink", "One link");
        routes
            .Mims.MapPost("/runcards", Link)
            .Named("linkCard", "Say that a card was used. Linking it again gives 200, and adds the notes");
    }

    private static async Task<Listing<CardLink>> List(
        IncidentReader incidents,
        CardLinkService links,
        string id,
        [AsParameters] PageRequest page
    )
    {
        var incident = await incidents.Get(id);
        return await links.List(incident, page);
    }

    private static async Task<CardLink> Get(IncidentReader incidents, CardLinkService links, string id, string linkId)
    {
        var incident = await incidents.Get(id);
        return await links.Get(incident, linkId);
    }

    private static async Task<Results<Created<CardLink>, Ok<CardLink>>> Link(
        IncidentReader incidents,
        CardLinkService links,
        Caller caller,
        string id,
        Body<NewLink> body
    )
    {
        var incident = await incidents.Get(id);
        var result = await links.Link(incident, body.Read(), caller);
        if (!result.IsNew)
            return TypedResults.Ok(result.Link);

        return TypedResults.Created($"/api/v1/incidents/{incident.Id}/runcards/{result.Link.Id}", result.Link);
    }
}
