using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The route for an incident's Learning Review.</summary>
internal static class LearningReviewEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        var routes = new IncidentRoutes(api, tag: "Fireground");
        routes
            .Responders.MapGet("/learning-review", Draft)
            .Produces<string>(contentType: "text/markdown")
            .Named("draftLearningReview", "A Learning Review in Markdown, drafted from the record");
    }

    private static async Task<IResult> Draft(IncidentReader incidents, LearningReviewDrafter drafter, string id)
    {
        var incident = await incidents.Get(id);
        var markdown = await drafter.Draft(incident);
        return Results.Text(markdown, "text/markdown; charset=utf-8");
    }
}
