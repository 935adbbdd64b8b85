namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The routes for the steps of the cards in use.</summary>
internal static class StepEndpoints
{
    public static void Map(IncidentRoutes routes)
    {
        routes.Responders.MapGet("/steps", List).Named("listSteps", "The steps of its cards, and who did each");
        routes.Responders.MapPatch("/steps/{stepId}", Tick).Named("tickStep", "Tick a step, or take the tick back");
    }

    private static async Task<Listing<CardStep>> List(IncidentReader incidents, StepService steps, string id)
    {
        var incident = await incidents.Get(id);
        var all = await steps.List(incident.Id);
        return new Listing<CardStep>(all, NextCursor: null);
    }

    private static async Task<CardStep> Tick(
        IncidentReader incidents,
        StepService steps,
        Caller caller,
        string id,
        string stepId,
        Body<StepChange> body
    )
    {
        var incident = await incidents.Get(id);
        return await steps.SetDone(incident, stepId, body.Read().Done, caller);
    }
}
