using System.ComponentModel;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Reviews;

/// <summary>The API of reviews.</summary>
internal static class ReviewEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        var reviews = api.MapGroup("/reviews").WithTags("Reviews").RequireAuthorization(Policies.ReadCards);

        reviews.MapGet("/", List).Named("listReviews", "List reviews, oldest first");
        reviews.MapGet("/{id}", Get).Named("getReview", "One review, with what has changed since the card was used");
        reviews
            .MapPost("/{id}/close", Close)
            .MayConflict()
            .Named("closeReview", "Close a review as confirmed or not applicable");
    }

    private static async Task<Listing<Review>> List(
        ReviewService reviews,
        IncidentReader incidents,
        [AsParameters] PageRequest page,
        [Description("open or closed.")] string? status,
        [Description("An id or key.")] string? incident,
        [Description("A slug.")] string? agency
    )
    {
        var wantedStatus = QueryValues.ParseChoice<ReviewStatus>("status", status);
        var incidentId = await incidents.IdForFilter(incident);
        return await reviews.List(new ReviewFilter(wantedStatus, incidentId, agency.NullIfEmpty()), page);
    }

    private static Task<Review> Get(ReviewService reviews, string id) => reviews.Get(id);

    private static Task<Review> Close(ReviewService reviews, Caller caller, string id, Body<Closing> body) =>
        reviews.Close(id, body, caller);
}
