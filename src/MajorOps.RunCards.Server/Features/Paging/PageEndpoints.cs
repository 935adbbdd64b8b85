using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Paging;

/// <summary>The routes for the teams that an incident paged.</summary>
internal static class PageEndpoints
{
    public static void Map(IncidentRoutes routes)
    {
        routes.Responders.MapGet("/pages", List).Named("listPages", "The teams that were paged");
        routes.Responders.MapGet("/pages/{pageId}", Get).Named("getPage", "One page");
        routes.Mims.MapPost("/pages", PageTeam).Named("pageTeam", "Page a team, or an agency's first contact");
        routes
            .Responders.MapPatch("/pages/{pageId}", Change)
            .Named("changePage", "Record that it acknowledged, arrived or was released");
    }

    private static async Task<Listing<TeamPage>> List(
        IncidentReader incidents,
        PageService pages,
        string id,
        [AsParameters] PageRequest page
    )
    {
        var incident = await incidents.Get(id);
        return await pages.List(incident, page);
    }

    private static async Task<TeamPage> Get(IncidentReader incidents, PageService pages, string id, string pageId)
    {
        var incident = await incidents.Get(id);
        return await pages.Get(incident, pageId);
    }

    private static async Task<Created<TeamPage>> PageTeam(
        IncidentReader incidents,
        PageService pages,
        Caller caller,
        string id,
        Body<NewPage> body
    )
    {
        var incident = await incidents.Get(id);
        var page = await pages.PageTeam(incident, body.Read(), caller);
        return TypedResults.Created($"/api/v1/incidents/{incident.Id}/pages/{page.Id}", page);
    }

    private static async Task<TeamPage> Change(
        IncidentReader incidents,
        PageService pages,
        Caller caller,
        string id,
        string pageId,
        Body<PageChange> body
    )
    {
        var incident = await incidents.Get(id);
        return await pages.Change(incident, pageId, body, caller);
    }
}
