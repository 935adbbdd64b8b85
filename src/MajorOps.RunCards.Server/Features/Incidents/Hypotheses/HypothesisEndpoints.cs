namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The routes for hypotheses.</summary>
internal static class HypothesisEndpoints
{
    public static void Map(IncidentRoutes routes)
    {
        var responders = routes.Responders;
        responders.MapGet("/hypotheses", List).Named("listHypotheses", "Every hypothesis that was raised");
        responders.MapGet("/hypotheses/{hypothesisId}", Get).Named("getHypothesis", "One hypothesis");
        responders.MapPost("/hypotheses", Raise).Named("raiseHypothesis", "Raise a hypothesis. It is never deleted");
        responders
            .MapPatch("/hypotheses/{hypothesisId}", Change)
            .MayConflict()
            .Named("changeHypothesis", "Add evidence, or settle it. Validated and eliminated are final");
    }

    private static async Task<Listing<Hypothesis>> List(
        IncidentReader incidents,
        HypothesisService hypotheses,
        string id,
        [AsParameters] PageRequest page
    )
    {
        var incident = await incidents.Get(id);
        return await hypotheses.List(incident, page);
    }

    private static async Task<Hypothesis> Get(
        IncidentReader incidents,
        HypothesisService hypotheses,
        string id,
        string hypothesisId
    )
    {
        var incident = await incidents.Get(id);
        return await hypotheses.Get(incident, hypothesisId);
    }

    private static async Task<Created<Hypothesis>> Raise(
        IncidentReader incidents,
        HypothesisService hypotheses,
        Caller caller,
        string id,
        Body<NewHypothesis> body
    )
    {
        var incident = await incidents.Get(id);
        var hypothesis = await hypotheses.Raise(incident, body.Read(), caller);
        return TypedResults.Created($"/api/v1/incidents/{id}/hypotheses/{hypothesis.Id}", hypothesis);
    }

    private static async Task<Hypothesis> Change(
        IncidentReader incidents,
        HypothesisService hypotheses,
        Caller caller,
        string id,
        string hypothesisId,
        Body<HypothesisChange> body
    )
    {
        var incident = await incidents.Get(id);
        return await hypotheses.Change(incident, hypothesisId, body, caller);
    }
}
