using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Server.Features.Dispatch;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Paging;
using MajorOps.RunCards.Server.Features.People;
using Microsoft.Extensions.Options;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>Sends a page, and then works along the agency's contact chain until someone answers.</summary>
internal sealed class PageSender(
    IncidentReader incidents,
    PageService pageService,
    PageStore pages,
    TeamStore teams,
    ArrivalLinks arrivalLinks,
    ContactChainFinder chains,
    PageDestinationFinder otherDestinations,
    ChannelDirectory channels,
    MessageComposer composer,
    Broadcaster broadcaster,
    DispatchService dispatch,
    Outbox outbox,
    Timeline timeline,
    EventLog events,
    ITransaction transaction,
    IOptions<PagingSettings> settings
)
{
    public async Task Send(string incidentId, string pageId)
    {
        var incident = await incidents.Get(incidentId);
        var page = await pageService.Get(incident, pageId);
        var team = (await teams.Find(page.TeamId))!;
        var chain = await chains.FindFor(page);
        var token = await arrivalLinks.CreateToken(page);
        var message = composer.ForPage(incident, page, token, page.PagedAt);

        var teamChannel = await SendToTeamChannel(team, message, incident);
        await broadcaster.BroadcastPersonal(message, incident.Id, exceptChannel: teamChannel);

        var destinations = team.IsActive ? channels.ListPageDestinations(team.Email, team.Phone) : [];
        if (destinations.Count == 0 && teamChannel is null)
            destinations = await otherDestinations.List(page, chain);

        page = page with { SentTo = teamChannel is null ? [] : [teamChannel] };
        await Call(page, destinations, message, chain);
    }

    public async Task Escalate(string incidentId, string pageId)
    {
        var incident = await incidents.Get(incidentId);
        var page = await pageService.Get(incident, pageId);
        var chain = await chains.FindFor(page);
        if (incident.ResolvedAt is not null || page.IsAnswered())
        {
            await StopEscalating(page);
            return;
        }

        var next = chain.FindNext(page);
        if (next is null)
        {
            await StopEscalating(page);
            var advice = "Nobody is left on the contact chain who can be sent a message. Call them.";
            await AddToTimeline(incident, $"No answer from {page.TeamName}", advice);
            if (IsUnattended(page) && incident.Command.Mim is null)
                await dispatch.PageMimTeamOnce(incident, $"nobody on the card has answered for {page.TeamName}");

            return;
        }

        var role = next.Contact.Role;
        var addresses = string.Join(", ", next.Destinations.Select(destination => destination.Address));
        await AddToTimeline(incident, $"No answer from {page.TeamName}: escalated to {role}", addresses);

        var token = await arrivalLinks.CreateToken(page);
        var message = composer.ForPage(incident, page, token, transaction.Now, standIn: role);
        await Call(page with { Escalations = page.Escalations + 1 }, next.Destinations, message, chain);
    }

    // Returns the channel's name, or null if nothing was queued for it.
    private async Task<string?> SendToTeamChannel(Team team, Message message, Incident incident)
    {
        var channel = team is { IsActive: true, Channel: { } name } ? channels.Find(name) : null;
        if (channel is null)
            return null;

        var isQueued = await broadcaster.SendTo(channel, message, incident.Id);
        return isQueued ? channel.Name : null;
    }

    private async Task Call(TeamPage page, List<Destination> destinations, Message message, ContactChain chain)
    {
        foreach (var destination in destinations)
            await outbox.Enqueue(destination.Channel.Name, destination.Address, page.IncidentId, message);

        var addresses = destinations.Select(destination => destination.Address);
        var called = page with { SentTo = [.. page.SentTo, .. addresses] };
        await pages.SaveCalls(called with { EscalatesAt = NextEscalationOf(called, chain) });
        await events.Record("page.sent", page.IncidentId, actor: null);
    }

    private DateTimeOffset? NextEscalationOf(TeamPage page, ContactChain chain)
    {
        // Nobody is there to see that it went to nobody, so the next contact is tried at once.
        if (page.SentTo.Count == 0 && IsUnattended(page))
            return transaction.Now;

        var delay = settings.Value.DelayAfter(page.Escalations);
        if (delay == TimeSpan.Zero)
            return null;

        // A page that went to nobody, and has nobody to go to, has no answer to wait for.
        var canBeAnswered = page.SentTo.Count > 0 || chain.FindNext(page) is not null;
        return canBeAnswered ? transaction.Now + delay : null;
    }

    /// <summary>Whether an alert sent it to a card's people, who get their pages by text or mail.</summary>
    private bool IsUnattended(TeamPage page)
    {
        var carrier = channels.FindCarrier<SmsChannel>(EventTypes.TeamPaged)
            ?? channels.FindCarrier<EmailChannel>(EventTypes.TeamPaged);
        return page.PagedBy == DispatchService.Dispatcher.Email && page.Agency is not null && carrier is not null;
    }

    private Task StopEscalating(TeamPage page) => pages.SaveCalls(page with { EscalatesAt = null });

    private Task<TimelineEvent> AddToTimeline(Incident incident, string title, string description) =>
        timeline.Add(incident, Timeline.ServerActor, TimelineEventType.Action, title, description);
}
