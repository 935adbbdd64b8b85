using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Paging;

namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>Finds the cards and the teams for an incident. Without alerts, it goes by the incident's own words.</summary>
internal sealed class DispatchService(
    AlertStore alertStore,
    LiveCatalog catalog,
    DueTeamFinder dueTeams,
    PageService pages,
    ITransaction transaction
)
{
    private const int MaxAlertsRead = 30;

    public async Task<DispatchResult> For(Incident incident)
    {
        var alerts = await ListAlerts(incident);
        var site = await catalog.Current();
        var matches = site.Finder.FindForAlerts(DispatchTerms.Read(incident, alerts), transaction.Now);
        var due = await dueTeams.List(incident, alerts);
        return new DispatchResult(new IncidentDispatch(matches, due), alerts);
    }

    public Task<List<StoredAlert>> ListAlerts(Incident incident) => alertStore.ListWorst(incident.Id, MaxAlertsRead);

    /// <summary>Pages the teams that are due and not yet paged, so doing it twice wakes nobody twice.</summary>
    /// <param name="incident">The incident.</param>
    /// <param name="caller">Who pages them.</param>
    /// <param name="onlyTeams">The names that a person saw and chose. Null for all.</param>
    public async Task PageDue(Incident incident, Caller caller, IReadOnlyList<string>? onlyTeams = null)
    {
        var due = await dueTeams.List(incident, await ListAlerts(incident));
        foreach (var team in due.Where(team => !team.Paged))
        {
            if (onlyTeams is null || onlyTeams.Contains(team.Team))
                await Page(incident, new Recipient(team.Team, team.Agency), team.Reason, caller);
        }
    }

    public Task Page(Incident incident, Recipient recipient, string reason, Caller caller)
    {
        var level = incident.Severity.ToAlarmLevel();
        var page = new NewPage(recipient.Team, Agency: recipient.Agency, AlarmLevel: level, Notes: $"Why: {reason}.");
        return pages.PageTeam(incident, page, caller);
    }
}
