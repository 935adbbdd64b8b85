using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Reviews;

/// <summary>Gives each card of a resolved incident its one review, unless the incident was a drill.</summary>
internal sealed class ReviewOpener(
    ReviewStore reviews,
    ReviewDeadlines deadlines,
    CommitReviewCloser commitCloser,
    EventLog events,
    ITransaction transaction
) : IIncidentChangedHandler, ICardLinkedHandler
{
    public Task OnChanged(Incident incident) => OpenMissing(incident);

    public Task OnCardLinked(Incident incident) => OpenMissing(incident);

    private async Task OpenMissing(Incident incident)
    {
        if (incident.IsDrill || incident.ResolvedAt is not { } resolvedAt)
            return;

        var dueAt = ReviewDeadlines.DueAfter(resolvedAt);
        await deadlines.Move(incident.Id, dueAt);

        var linkIds = await reviews.ListLinkIdsWithoutReview(incident.Id);
        foreach (var linkId in linkIds)
        {
            var id = transaction.NewId();
            await reviews.Add(id, linkId, dueAt);
            await events.Record("review.opened", id, actor: null);
        }

        // The fix may have been merged while the incident was still on.
        await commitCloser.CloseFixed(incident.Id);
    }
}
