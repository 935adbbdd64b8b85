using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Reviews;

/// <summary>Ends a review, whatever closed it, and says so on its incident's timeline.</summary>
internal sealed class ReviewCloser(ReviewStore reviews, IncidentReader incidents, Timeline timeline, EventLog events)
{
    public Task Close(Review review, ReviewClosure closure) => Close(review.ToCardReview(), closure);

    public async Task Close(CardReview review, ReviewClosure closure)
    {
        await reviews.Close(review.Id, closure);
        await events.Record("review.closed", review.Id, closure.ClosedBy);

        var incident = await incidents.Get(review.IncidentId);
        var title = $"Review closed as {closure.Outcome.InWords()}: {review.Title}";
        await timeline.Add(incident, closure.ClosedBy, TimelineEventType.Action, title, closure.Note);
    }
}
