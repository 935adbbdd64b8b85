using MajorOps.RunCards.Server.Features.Paging;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>Routes the next events and escalates the pages that are due, in one transaction.</summary>
internal sealed class RoutingPass(RoutingStore routing, MessageRouter router, PageStore pages, PageSender pageSender)
{
    private const int MaxEventsPerPass = 200;

    /// <summary>Returns whether it reached the end of the log.</summary>
    public async Task<bool> Run()
    {
        var position = await routing.GetPosition();
        var events = await routing.ListEventsAfter(position, MaxEventsPerPass);
        foreach (var logged in events)
            await router.Route(logged);
        if (events.Count > 0)
            await routing.SavePosition(events[^1].Seq);

        var duePages = await pages.ListDueForEscalation();
        foreach (var due in duePages)
            await pageSender.Escalate(due.IncidentId, due.PageId);

        return events.Count < MaxEventsPerPass;
    }
}
