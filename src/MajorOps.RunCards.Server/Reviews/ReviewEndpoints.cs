using System.ComponentModel;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Reviews;

internal sealed record Closing(ReviewOutcome Outcome, [Reads("text", 10_000)] string? Note = null);

internal static class ReviewEndpoints
{
    public static void MapReviews(this RouteGroupBuilder api)
    {
        var reviews = api.MapGroup("/reviews").WithTags("Reviews").RequireAuthorization(Policies.ReadCards);
        reviews.MapGet("/", List).Named("listReviews", "List reviews, oldest first");
        reviews
            .MapGet("/{id}", (Session db, string id) => db.GetReview(id))
            .Named("getReview", "One review, with what has changed since the card was used");
        reviews
            .MapPost("/{id}/close", Close)
            .MayConflict()
            .Named("closeReview", "Close a review as confirmed or not applicable");
    }

    public static bool MayClose(this Caller caller, Review review) =>
        caller.May(Policies.Command) || caller.IsIn(review.OwnerTeam);

    public static async Task<Review> Close(Session db, Caller caller, string id, Body<Closing> body)
    {
        var review = await db.GetReview(id);
        if (!caller.MayClose(review))
            throw ProblemException.Forbidden(
                $"This card is kept by {review.OwnerTeam ?? "the MIM team"}. Only they or a MIM can close its review."
            );
        var (outcome, note) = body.Read();
        if (review.ClosedAt is not null)
            throw ProblemException.Conflict($"The review was already closed by {review.ClosedBy}.");

        switch (outcome)
        {
            case ReviewOutcome.Updated:
                throw ProblemException.Invalid(
                    "/outcome",
                    review.Tier == 1
                        ? $"A review closes as updated when a commit changes the card and has the trailer 'Incident: {review.IncidentKey}'."
                        : "A review closes as updated when the card is saved with its 'reviewId'."
                );
            case ReviewOutcome.NotApplicable when note is null:
                throw ProblemException.Invalid("/note", "Say in a note why the review does not apply.");
            case ReviewOutcome.Confirmed when review.RunCardId is null:
                await db.ConfirmAgency(await db.GetAgency(review.Agency), caller.Email);
                break;
            case ReviewOutcome.Confirmed when (await db.GetCard(review.RunCardId)).Status != CardStatus.Archived:
                await new CardEditor(db, caller).Confirm(review.RunCardId);
                break;
        }
        await db.CloseReview(review, outcome, note, caller.Email, db.Now);
        return await db.GetReview(id);
    }

    private static async Task<Listing<Review>> List(
        Session db,
        [AsParameters] Paging page,
        [Description("open or closed.")] string? status,
        [Description("An id or key.")] string? incident,
        [Description("A slug.")] string? agency
    ) =>
        await db.ListReviews(
            new(Filters.Choice<ReviewStatus>("status", status), await db.IncidentIdFor(incident), agency.Given()),
            page
        );
}
