namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The routes for milestones.</summary>
internal static class MilestoneEndpoints
{
    public static void Map(IncidentRoutes routes)
    {
        routes.Everyone.MapGet("/milestones", List).Named("listMilestones", "Reports to stakeholders, in order");
        routes.Everyone.MapGet("/milestones/{milestoneId}", Get).Named("getMilestone", "One milestone");
        routes
            .Responders.MapGet("/milestones/draft", Draft)
            .Named("draftMilestone", "The linked Tier 2 card's CAN template, and the notes since the last milestone");
        routes
            .Mims.MapPost("/milestones", Cut)
            .Named(
                "cutMilestone",
                "Publish a milestone. It captures the notes in microUpdateIds, or else all that are not yet captured"
            );
    }

    private static async Task<Listing<Milestone>> List(
        IncidentReader incidents,
        MilestoneService milestones,
        string id,
        [AsParameters] PageRequest page
    )
    {
        var incident = await incidents.Get(id);
        return await milestones.List(incident, page);
    }

    private static async Task<Milestone> Get(
        IncidentReader incidents,
        MilestoneService milestones,
        string id,
        string milestoneId
    )
    {
        var incident = await incidents.Get(id);
        return await milestones.Get(incident, milestoneId);
    }

    private static async Task<MilestoneDraft> Draft(IncidentReader incidents, MilestoneService milestones, string id)
    {
        var incident = await incidents.Get(id);
        return await milestones.Draft(incident);
    }

    private static async Task<Created<Milestone>> Cut(
        IncidentReader incidents,
        MilestoneService milestones,
        Caller caller,
        string id,
        Body<NewMilestone> body
    )
    {
        var incident = await incidents.Get(id);
        var milestone = await milestones.Cut(incident, body.Read(), capturesAll: !body.Has("microUpdateIds"), caller);
        return TypedResults.Created($"/api/v1/incidents/{id}/milestones/{milestone.Id}", milestone);
    }
}
