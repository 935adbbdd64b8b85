using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>Does for an alert's incident what a MIM would do first: set its level, use its cards and page.</summary>
internal sealed class AutoDispatcher(
    AutoDispatchStore store,
    IncidentReader incidents,
    IncidentService incidentService,
    DispatchService dispatch,
    DueTeamFinder dueTeams,
    AlertMatcher matcher,
    CardLinkService links,
    Timeline timeline,
    ITransaction transaction
)
{
    // A storm that touches everything needs a MIM's choice, and not every team in the organisation.
    private const int MaxCardsUsed = 5;

    private static Caller Dispatcher => DispatchService.Dispatcher;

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

    /// <summary>After <see cref="Dispatch"/> has failed, so that a person hears of the incident all the same.</summary>
    public async Task HandToMim(string incidentId)
    {
        var state = (await store.Find(incidentId))!;
        await store.Save(state with { DueAt = null });
        if (state.MayPage)
            await dispatch.PageMimTeamOnce(await incidents.Get(incidentId), "automatic dispatch failed");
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
        var matched = await matcher.Match(alerts.Where(alert => alert.Status == AlertStatus.Open), finder);

        var windows = matched.SelectMany(match => match.Card?.ListOpenWindows(transaction.Now) ?? []);
        if (
            windows.MaxBy(window => window.AlarmLevel) is { AlarmLevel: { } floor } highest
            && (int)floor > state.WindowLevel
        )
        {
            incident = await RaiseTo(floor, incident, highest.Name);
            state = state with { WindowLevel = (int)floor };
        }

        state = state with { SeenLevel = (int)incident.Severity };
        if (!state.MayPage || incident.Severity.ToAlarmLevel() < pageFrom)
            return state;

        var isHeld = matched.ToLookup(match => match.FindMaintenance(transaction.Now) is not null);
        if (isHeld[false].Any())
            await UseCardsAndPage(incident, [.. isHeld[false]]);

        return isHeld[true].MinBy(FindEndOfMaintenance) is { } firstToEnd
            ? await Hold(incident, state, firstToEnd)
            : state;
    }

    private async Task<Incident> RaiseTo(AlarmLevel floor, Incident incident, string windowName)
    {
        if (floor <= incident.Severity.ToAlarmLevel())
            return incident;

        await AddToTimeline(incident, $"Raised to {floor.Label}", $"The window {Prose.Quote(windowName)} is open.");
        var change = Body<IncidentChange>.From(new { severity = floor.ToSeverity() });
        return await incidentService.Change(incident, change, Dispatcher);
    }

    private DateTimeOffset FindEndOfMaintenance(MatchedAlert held)
    {
        var zone = held.Card!.Agency.Card.Zone();
        return held.FindMaintenance(transaction.Now)!.OpenUntil(transaction.Now, zone)!.Value.ToUniversalTime();
    }

    private async Task<AutoDispatch> Hold(Incident incident, AutoDispatch state, MatchedAlert held)
    {
        var end = FindEndOfMaintenance(held);
        if (end != state.HeldUntil)
        {
            var window = Prose.Quote(held.FindMaintenance(transaction.Now)!.Name);
            var reason =
                $"The maintenance window {window} is open. "
                + $"If the alert is still firing at {Prose.DateAndTime(end)}, its teams are paged then.";
            await AddToTimeline(incident, $"Nobody paged for {held.Card!.Title}", reason);
        }

        return state with
        {
            HeldUntil = end,
            DueAt = end,
        };
    }

    private async Task UseCardsAndPage(Incident incident, List<MatchedAlert> matched)
    {
        var cardLinks = matched.Select(match => match.Card).OfType<PlacedCard>().Select(ToLink).Distinct();
        foreach (var link in cardLinks.Take(MaxCardsUsed))
            await links.Link(incident, link, Dispatcher);

        var alerts = matched.ConvertAll(match => match.Alert);
        var usedCards = await links.ListUsedCards(incident);
        var named = await dueTeams.ListNamedBy(alerts);
        if (usedCards.Count == 0 && named.Count == 0)
            await dispatch.PageMimTeamOnce(incident, "no card is a sure match for the alert");

        var due = await dueTeams.List(incident, usedCards, alerts);
        await dispatch.PageUnpaged(incident, due, Dispatcher);
    }

    private static NewLink ToLink(PlacedCard card) =>
        card.TeamCard is { } teamCard
            ? new NewLink(RunCardId: teamCard.Card.Id)
            : new NewLink(card.Agency.Slug, System: card.System?.Name);

    private Task<TimelineEvent> AddToTimeline(Incident incident, string title, string description) =>
        timeline.Add(incident, Dispatcher.Name, TimelineEventType.Action, title, description);
}
