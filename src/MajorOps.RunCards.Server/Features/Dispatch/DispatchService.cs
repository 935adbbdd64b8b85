using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Paging;

namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>Finds the cards and the teams for an incident. Without alerts, it goes by the incident's own words.</summary>
internal sealed class DispatchService(
    AlertStore alertStore,
    LiveCatalog catalog,
    CardLinkService links,
    DueTeamFinder dueTeams,
    PageService pages,
    PageStore pageStore,
    ITransaction transaction
)
{
    private const int MaxAlertsRead = 30;

    /// <summary>Who the record says paged a team, when no person did.</summary>
    public static Caller Dispatcher { get; } = Caller.ForSource("dispatch");

    public async Task<DispatchResult> For(Incident incident)
    {
        var alerts = await ListAlerts(incident);
        var site = await catalog.Current();
        var matches = site.Finder.FindForAlerts(DispatchTerms.Read(incident, alerts), transaction.Now);
        var usedCards = await links.ListUsedCards(incident);
        var due = await dueTeams.List(incident, usedCards, alerts);
        return new DispatchResult(new IncidentDispatch(matches, due), alerts, usedCards);
    }

    public Task<List<StoredAlert>> ListAlerts(Incident incident) => alertStore.ListWorst(incident.Id, MaxAlertsRead);

    /// <summary>Pages those of the due teams that a person saw and chose.</summary>
    public async Task PageChosen(Incident incident, IReadOnlyList<string> teams, Caller caller)
    {
        var alerts = await ListAlerts(incident);
        var usedCards = await links.ListUsedCards(incident);
        var due = await dueTeams.List(incident, usedCards, alerts);
        await PageUnpaged(incident, due.Where(team => teams.Contains(team.Team)), caller);
    }

    /// <summary>Doing it twice wakes nobody twice.</summary>
    public async Task PageUnpaged(Incident incident, IEnumerable<DueTeam> due, Caller caller)
    {
        foreach (var team in due.Where(team => !team.Paged))
            await Page(incident, new Recipient(team.Team, team.Agency), team.Reason, caller);
    }

    public async Task PageMimTeamOnce(Incident incident, string reason)
    {
        var pagedTeams = await pageStore.ListTeamNames(incident.Id);
        if (!pagedTeams.Exists(Recipient.MimTeam.Is))
            await Page(incident, Recipient.MimTeam, reason, Dispatcher);
    }

    private async Task Page(Incident incident, Recipient recipient, string reason, Caller caller)
    {
        var level = incident.Severity.ToAlarmLevel();
        var page = new NewPage(recipient.Team, Agency: recipient.Agency, AlarmLevel: level, Notes: $"Why: {reason}.");
        await pages.PageTeam(incident, page, caller);
    }
}
