using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Paging;
using MajorOps.RunCards.Text;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>Does for an alert's incident what a MIM would do first: set its level, use its card and page.</summary>
internal sealed class AutoDispatcher(
    AutoDispatchStore store,
    IncidentReader incidents,
    IncidentService incidentService,
    DispatchService dispatch,
    DueTeamFinder dueTeams,
    CardPlacer placer,
    CardLinkService links,
    PageStore pages,
    Timeline timeline,
    ITransaction transaction
)
{
    private static readonly Caller Dispatcher = Caller.ForSource("dispatch");

    public async Task Dispatch(string incidentId, CardFinder finder, AlarmLevel pageFrom)
    {
        // Another server may have got here first.
        var state = await store.Find(incidentId);
        if (state is null || !(state.DueAt <= transaction.Now))
            return;

        state = state with { DueAt = null };
        var incident = await incidents.Get(incidentId);
        if (incident.Status == IncidentStatus.Active)
            state = await DispatchActive(incident, state, finder, pageFrom);

        await store.Save(state);
    }

    private async Task<AutoDispatch> DispatchActive(
        Incident incident,
        AutoDispatch state,
        CardFinder finder,
        AlarmLevel pageFrom
    )
    {
        transaction.IsQuiet = !state.MayPage;
        var alerts = await dispatch.ListAlerts(incident);
        var card = await FindSureCard(finder, incident, alerts);

        var window = card?.ListOpenWindows(transaction.Now).MaxBy(window => window.AlarmLevel);
        if (window?.AlarmLevel is { } floor && (int)floor > state.WindowLevel)
        {
            incident = await RaiseTo(floor, incident, window);
            state = state with { WindowLevel = (int)floor };
        }

        state = state with { SeenLevel = (int)incident.Severity };
        if (!state.MayPage || incident.Severity.ToAlarmLevel() < pageFrom)
            return state;

        if (card is not null && FindMaintenance(card) is { } maintenance)
            return await HoldPages(incident, state, card, maintenance);

        await UseCardAndPage(incident, card, alerts);
        return state;
    }

    private async Task<PlacedCard?> FindSureCard(CardFinder finder, Incident incident, List<StoredAlert> alerts)
    {
        var matches = finder.FindForAlerts(DispatchTerms.Read(incident, alerts), transaction.Now);
        if (matches is not [{ Confidence: MatchConfidence.Strong } best, ..])
            return null;

        return await placer.Place(best.Agency, best.System, best.RunCardId);
    }

    private async Task<Incident> RaiseTo(AlarmLevel floor, Incident incident, Window window)
    {
        if (floor <= incident.Severity.ToAlarmLevel())
            return incident;

        await AddToTimeline(incident, $"Raised to {floor.Label}", $"The window {Prose.Quote(window.Name)} is open.");
        var change = Body<IncidentChange>.From(new { severity = floor.ToSeverity() });
        return await incidentService.Change(incident, change, Dispatcher);
    }

    // Work on one system does not excuse an alert that may be about another.
    private Window? FindMaintenance(PlacedCard card) =>
        card.ListOpenWindows(transaction.Now)
            .Where(window => window.Kind == WindowKind.Maintenance)
            .FirstOrDefault(window => card.System is not null || window.Systems.Count == 0);

    private async Task<AutoDispatch> HoldPages(Incident incident, AutoDispatch state, PlacedCard card, Window window)
    {
        var end = window.OpenUntil(transaction.Now, card.Agency.Card.Zone())!.Value.ToUniversalTime();
        if (end != state.HeldUntil)
        {
            var reason =
                $"{card.Title} is in the maintenance window {Prose.Quote(window.Name)}. "
                + $"If the incident is still active at {Prose.DateAndTime(end)}, its teams are paged then.";
            await AddToTimeline(incident, "Nobody paged", reason);
        }

        return state with
        {
            HeldUntil = end,
            DueAt = end,
        };
    }

    private async Task UseCardAndPage(Incident incident, PlacedCard? card, List<StoredAlert> alerts)
    {
        if (card is not null)
        {
            var link = card.TeamCard is { } teamCard
                ? new NewLink(RunCardId: teamCard.Card.Id)
                : new NewLink(card.Agency.Slug, System: card.System?.Name);
            await links.Link(incident, link, Dispatcher);
        }

        if (await NeedsMim(incident, alerts))
            await dispatch.Page(incident, Recipient.MimTeam, "no card is a sure match for the alert", Dispatcher);

        await dispatch.PageDue(incident, Dispatcher);
    }

    private async Task<bool> NeedsMim(Incident incident, List<StoredAlert> alerts)
    {
        var usedCards = await links.ListUsedCards(incident);
        var named = await dueTeams.ListNamedBy(alerts);
        var pagedTeams = await pages.ListTeamNames(incident.Id);
        return usedCards.Count == 0 && named.Count == 0 && !pagedTeams.Exists(Recipient.MimTeam.Is);
    }

    private Task<TimelineEvent> AddToTimeline(Incident incident, string title, string description) =>
        timeline.Add(incident, Dispatcher.Name, TimelineEventType.Action, title, description);
}
