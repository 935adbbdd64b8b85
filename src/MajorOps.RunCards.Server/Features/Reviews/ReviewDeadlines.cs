namespace MajorOps.RunCards.Server.Features.Reviews;

/// <summary>When reviews are due, and the events that say so.</summary>
internal sealed class ReviewDeadlines(ReviewStore reviews, EventLog events)
{
    private static readonly TimeSpan TimeToReview = TimeSpan.FromDays(7);

    public static DateTimeOffset DueAfter(DateTimeOffset resolvedAt) => resolvedAt + TimeToReview;

    /// <summary>An incident's open reviews follow a new time of resolution.</summary>
    public async Task Move(string incidentId, DateTimeOffset dueAt)
    {
        var moved = await reviews.MoveDueDates(incidentId, dueAt);
        if (moved > 0)
            await events.Record("review.moved", incidentId, actor: null);
    }

    /// <summary>Records one event for each review, the first time that it is found overdue.</summary>
    public async Task RecordOverdue()
    {
        var ids = await reviews.MarkOverdue();
        await events.RecordEach("review.overdue", ids);
    }
}
