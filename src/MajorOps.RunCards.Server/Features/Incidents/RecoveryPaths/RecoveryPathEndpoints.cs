namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The routes for recovery paths.</summary>
internal static class RecoveryPathEndpoints
{
    public static void Map(IncidentRoutes routes)
    {
        routes
            .Responders.MapGet("/recovery-paths", List)
            .Named("listRecoveryPaths", "Threads of work, with their hypotheses");
        routes.Responders.MapGet("/recovery-paths/{pathId}", Get).Named("getRecoveryPath", "One path");
        routes.Mims.MapPost("/recovery-paths", Open).Named("openRecoveryPath", "Open a path");
        routes
            .Mims.MapPatch("/recovery-paths/{pathId}", Change)
            .Named("changeRecoveryPath", "Change a path. Its phase moves either way");
    }

    private static async Task<Listing<RecoveryPath>> List(
        IncidentReader incidents,
        RecoveryPathService paths,
        string id,
        [AsParameters] PageRequest page
    )
    {
        var incident = await incidents.Get(id);
        return await paths.List(incident, page);
    }

    private static async Task<RecoveryPath> Get(
        IncidentReader incidents,
        RecoveryPathService paths,
        string id,
        string pathId
    )
    {
        var incident = await incidents.Get(id);
        return await paths.Get(incident, pathId);
    }

    private static async Task<Created<RecoveryPath>> Open(
        IncidentReader incidents,
        RecoveryPathService paths,
        Caller caller,
        string id,
        Body<NewRecoveryPath> body
    )
    {
        var incident = await incidents.Get(id);
        var path = await paths.Open(incident, body.Read(), caller);
        return TypedResults.Created($"/api/v1/incidents/{id}/recovery-paths/{path.Id}", path);
    }

    private static async Task<RecoveryPath> Change(
        IncidentReader incidents,
        RecoveryPathService paths,
        Caller caller,
        string id,
        string pathId,
        Body<RecoveryPathChange> body
    )
    {
        var incident = await incidents.Get(id);
        return await paths.Change(incident, pathId, body, caller);
    }
}
