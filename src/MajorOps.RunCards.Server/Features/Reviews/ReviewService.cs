using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Reviews;

/// <summary>Reads reviews, and closes one by hand.</summary>
internal sealed class ReviewService(
    ReviewStore reviews,
    ReviewChanges changes,
    LookupCheck lookupCheck,
    StepService steps,
    ReviewCloser closer,
    AgencyService agencies,
    CardReader cardReader,
    CardService cards,
    ITransaction transaction
)
{
    public async Task<Review> Get(string id)
    {
        var review = await Find(id);
        return await AddDetails(review);
    }

    public async Task<Listing<Review>> List(ReviewFilter filter, PageRequest page)
    {
        var found = await reviews.List(filter, page);
        var detailed = new List<Review>();
        foreach (var review in found.Items)
        {
            var withDetails = await AddDetails(review);
            detailed.Add(withDetails);
        }
        return found with { Items = detailed };
    }

    public async Task<Review> Close(string id, Body<Closing> body, Caller caller)
    {
        var review = await Find(id);
        ReviewPermissions.EnsureMayClose(caller, review);
        var closing = body.Read();
        EnsureCanClose(review, closing);

        if (closing.Outcome == ReviewOutcome.Confirmed)
            await ConfirmCard(review, caller);

        await closer.Close(review, new ReviewClosure(closing.Outcome, closing.Note, caller.Email, transaction.Now));
        return await Get(id);
    }

    private async Task<Review> Find(string id) =>
        await reviews.Find(id) ?? throw ProblemException.NotFound("review", id);

    private async Task<Review> AddDetails(Review review)
    {
        var isOpen = review.ClosedAt is null;
        var isOverdue = isOpen && review.DueAt < transaction.Now;
        var lookupMiss = isOpen ? await lookupCheck.FindMiss(review) : null;
        var allSteps = await steps.List(review.IncidentId);
        var agencySteps = allSteps.Where(step => step.Agency == review.Agency);
        var ownSteps = agencySteps.Where(step => step.RunCardId is null || step.RunCardId == review.RunCardId).ToList();
        return await changes.AddTo(review with { Overdue = isOverdue, LookupMiss = lookupMiss, Steps = ownSteps });
    }

    private static void EnsureCanClose(Review review, Closing closing)
    {
        if (review.ClosedAt is not null)
            throw ProblemException.Conflict($"The review was already closed by {review.ClosedBy}.");
        if (closing.Outcome == ReviewOutcome.Updated)
            throw ProblemException.Invalid("/outcome", ExplainClosingAsUpdated(review));
        if (closing.Outcome == ReviewOutcome.NotApplicable && closing.Note is null)
            throw ProblemException.Invalid("/note", "Say in a note why the review does not apply.");
    }

    private static string ExplainClosingAsUpdated(Review review)
    {
        if (review.Tier != 1)
            return "A review closes as updated when the card is saved with its 'reviewId'.";

        return "A review closes as updated when a commit changes the card "
            + $"and has the trailer 'Incident: {review.IncidentKey}'.";
    }

    private async Task ConfirmCard(Review review, Caller caller)
    {
        if (review.RunCardId is null)
        {
            await agencies.Confirm(review.Agency, caller);
            return;
        }

        // An archived card cannot be confirmed, but its review can still close.
        var card = await cardReader.Get(review.RunCardId);
        if (card.Status != CardStatus.Archived)
            await cards.Confirm(review.RunCardId, caller);
    }
}
