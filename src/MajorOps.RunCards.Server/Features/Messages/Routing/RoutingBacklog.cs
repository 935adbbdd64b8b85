using MajorOps.RunCards.Server.Features.Paging;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>Whether there is anything to route, as of one event of the log.</summary>
internal sealed record BacklogCheck(long LastSequence, bool HasWork);

/// <summary>Finds, without the writers' lock, whether an event waits to be routed or a page to be escalated.</summary>
internal sealed class RoutingBacklog(RoutingStore routing, PageStore pages, EventLog events)
{
    public async Task<BacklogCheck> Check(long checkedUpTo)
    {
        var lastSequence = await events.LastSequence();
        var routedUpTo = await routing.GetPosition();
        var hasEvents = await routing.HasEventsAfter(Math.Max(checkedUpTo, routedUpTo));
        if (hasEvents)
            return new BacklogCheck(lastSequence, HasWork: true);

        var duePages = await pages.ListDueForEscalation();
        return new BacklogCheck(lastSequence, HasWork: duePages.Count > 0);
    }
}
