using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Reviews;

/// <summary>Finds what has changed in a review's card since the incident used it.</summary>
internal sealed class ReviewChanges(ReviewStore reviews, CardReader cards, AgencyService agencies)
{
    public Task<Review> AddTo(Review review) =>
        review.RunCardId is null ? AddAgencyChanges(review) : AddCardChanges(review, review.RunCardId);

    private async Task<Review> AddCardChanges(Review review, string cardId)
    {
        var card = await cards.Get(cardId);
        if (card.Version == review.Version)
            return review;

        var used = await cards.GetVersion(card, review.Version!.Value);
        return review with { Changes = FieldChange.Between(used.State(), card.State()) };
    }

    private async Task<Review> AddAgencyChanges(Review review)
    {
        var agency = await agencies.Get(review.Agency);
        var current = agency.ReadCard();
        var used = await reviews.FindPinnedCard(review.Id);
        var versions = AgencyVersion.ListFrom(current.History);
        return review with
        {
            Changes = used is null ? [] : FieldChange.Between(used.Fields(), current.Fields()),
            CommitsSince = [.. versions.TakeWhile(version => version.Commit != review.Commit)],
        };
    }
}
