using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Handovers;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Monitors;
using MajorOps.RunCards.Server.Features.Paging;
using MajorOps.RunCards.Server.Features.Posture;
using MajorOps.RunCards.Server.Features.Readiness;
using MajorOps.RunCards.Server.Features.Reviews;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>Decides who is told of each event.</summary>
internal sealed class MessageRouter(
    MessageComposer composer,
    Broadcaster broadcaster,
    ChannelDirectory channels,
    RecipientResolver recipients,
    Outbox outbox,
    PageSender pageSender,
    HandoverNotifier handovers,
    SubscriberNotifier subscribers,
    DigestSender digests,
    IncidentReader incidents,
    PageStore pages,
    ReviewStore reviews,
    CardReader cards,
    AgencyService agencies
)
{
    private const string CardCreated = "card.created";
    private const string CardArchived = "card.archived";
    private const string AgencyUpdated = "agency.updated";
    private const string AgencyStale = "agency.stale";

    /// <summary>Every type that <see cref="Route"/> handles. Events of other types are not read.</summary>
    public static IReadOnlyList<string> Types { get; } =
    [
        EventTypes.IncidentOpened,
        EventTypes.IncidentUpdated,
        EventTypes.IncidentResolved,
        EventTypes.PosturePublished,
        EventTypes.MilestonePublished,
        PageService.PagedEvent,
        HandoverService.HandedOverEvent,
        EventTypes.ReviewOpened,
        EventTypes.ReviewOverdue,
        CardCreated,
        EventTypes.CardUpdated,
        CardArchived,
        EventTypes.CardStale,
        AgencyUpdated,
        AgencyStale,
        EventTypes.MonitorDown,
        EventTypes.MonitorUp,
        BatchJob.RanEvent,
    ];

    public Task Route(LoggedEvent logged) =>
        logged.Type switch
        {
            EventTypes.IncidentOpened or EventTypes.IncidentUpdated or EventTypes.IncidentResolved => RouteIncident(
                logged
            ),
            EventTypes.PosturePublished => RouteIncident(logged),
            EventTypes.MilestonePublished => RouteMilestone(logged),
            PageService.PagedEvent => pageSender.Send(logged.Subject, logged.ReadData<TeamPage>().Id),
            HandoverService.HandedOverEvent => handovers.Notify(logged.ReadData<Handover>()),
            EventTypes.ReviewOpened or EventTypes.ReviewOverdue => RouteReview(logged),
            CardCreated or EventTypes.CardUpdated or CardArchived => RouteCard(logged, EventTypes.CardUpdated),
            EventTypes.CardStale => RouteCard(logged, EventTypes.CardStale),
            AgencyUpdated => RouteAgency(logged, EventTypes.CardUpdated),
            AgencyStale => RouteAgency(logged, EventTypes.CardStale),
            EventTypes.MonitorDown or EventTypes.MonitorUp => RouteMonitor(logged),
            BatchJob.RanEvent => AfterBatch(),
            _ => throw new InvalidOperationException($"Events of type '{logged.Type}' have no route."),
        };

    private async Task RouteIncident(LoggedEvent logged)
    {
        var item = logged.ReadData<PostureItem>();
        var message = composer.ForIncident(logged.Type, logged.At, item);
        await broadcaster.Broadcast(message, item.IncidentId);
        await subscribers.Notify(message, item);
        if (logged.Type == EventTypes.IncidentResolved)
            await pages.StopEscalating(item.IncidentId);
    }

    private async Task RouteMilestone(LoggedEvent logged)
    {
        var incident = await incidents.Get(logged.Subject);
        var message = composer.ForMilestone(incident, logged.ReadData<Milestone>());
        await broadcaster.Broadcast(message, logged.Subject);
    }

    private async Task RouteReview(LoggedEvent logged)
    {
        var review = await reviews.Find(logged.Subject);
        var message = composer.ForReview(logged.Type, logged.At, review!);
        await broadcaster.BroadcastPersonal(message, review!.IncidentId);

        var mail = channels.FindCarrier<EmailChannel>(logged.Type);
        if (mail is null || review.ClosedAt is not null)
            return;

        var owners = await recipients.ListOwners(review.RunCardId);
        foreach (var owner in owners)
            await outbox.Enqueue(mail.Name, owner, review.IncidentId, message);
    }

    private async Task RouteCard(LoggedEvent logged, string messageType)
    {
        var card = await cards.Get(logged.Subject);
        await broadcaster.Broadcast(composer.ForCard(messageType, logged.At, card), incidentId: null);
    }

    private async Task RouteAgency(LoggedEvent logged, string messageType)
    {
        var agency = await agencies.Get(logged.Subject);
        await broadcaster.Broadcast(composer.ForAgency(messageType, logged.At, agency), incidentId: null);
    }

    private Task RouteMonitor(LoggedEvent logged)
    {
        var change = logged.ReadData<MonitorEvent>();
        return broadcaster.Broadcast(composer.ForMonitor(logged.Type, logged.At, change), change.IncidentId);
    }

    private async Task AfterBatch()
    {
        await digests.Send();
        await outbox.DeleteOld();
    }
}
