using MajorOps.RunCards.Readiness;
using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Reviews;

/// <summary>Reviews as the card editor and the site use them.</summary>
internal sealed class CardReviews(ReviewStore reviews, ReviewCloser closer, ITransaction transaction) : ICardReviews
{
    public async Task<CardReview?> Find(string id)
    {
        var review = await reviews.Find(id);
        return review?.ToCardReview();
    }

    public async Task<ILookup<string, OpenReview>> ListOpenByAgency()
    {
        var open = await reviews.ListOpen();
        return open.ToLookup(
            review => review.Agency,
            review => new OpenReview(review.RunCardId, review.Title, review.IncidentKey, review.DueAt)
        );
    }

    public Task CloseAsUpdated(CardReview review, string? note, string actor) =>
        closer.Close(review, new ReviewClosure(ReviewOutcome.Updated, note, actor, transaction.Now));
}
