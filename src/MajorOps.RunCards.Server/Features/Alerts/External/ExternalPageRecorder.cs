using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Paging;
using MajorOps.RunCards.Server.Features.People;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>Records a page that another tool sent, and its answer, on the incident that it concerns.</summary>
internal sealed class ExternalPageRecorder(
    TeamStore teamStore,
    IncidentStore incidents,
    IncidentReader reader,
    PageService pages,
    ExternalEventStore store,
    ExternalTimeline timeline,
    ITransaction transaction
)
{
    /// <summary>Returns a line for the payload's log, if it concerns no incident or no team.</summary>
    public async Task<string?> Record(string source, PageActivity activity)
    {
        var teams = await FindTeams(activity.Targets);
        var incident = await FindNamedIncident(activity.References) ?? await FindIncidentThatPaged(teams);
        if (incident is null)
        {
            return "No incident is named in the event's properties or has its id as 'externalId', "
                + "and none has paged its team.";
        }

        var at = activity.At < transaction.Now ? activity.At.Value : transaction.Now;

        // The other tool has sent the page, so ours must not.
        var wasQuiet = transaction.IsQuiet;
        transaction.IsQuiet = true;
        await timeline.AddOnceAt(incident, source, activity.Summary, at);
        await RecordPages(incident, source, activity.Step, teams, at);
        transaction.IsQuiet = wasQuiet;

        var lacksTeam = teams.Count == 0 && activity.Step != PageStep.Other;
        return lacksTeam ? "None of its recipients is a team on the roster, so no page was timed." : null;
    }

    private static IEnumerable<Team> SelectTeamsConcerned(List<Team> teams, PageStep step) =>
        step switch
        {
            PageStep.Other => [],

            // An answer is the first team's: the others were only also told.
            PageStep.Accepted => teams.Take(1),
            _ => teams.DistinctBy(team => team.Id),
        };

    private static bool WasReleasedBefore(TeamPage page, DateTimeOffset at) => page.ReleasedAt < at;

    private async Task RecordPages(Incident incident, string source, PageStep step, List<Team> teams, DateTimeOffset at)
    {
        var known = await pages.List(incident, PageRequest.Largest);
        foreach (var team in SelectTeamsConcerned(teams, step))
        {
            var page = known.Items.LastOrDefault(page => page.TeamId == team.Id && !WasReleasedBefore(page, at));
            page ??= await pages.PageTeam(
                incident,
                new NewPage(TeamId: team.Id, PagedAt: at),
                Caller.ForSource(source)
            );

            var wasAcknowledged = page.AcknowledgedAt <= at;
            if (step != PageStep.Accepted || wasAcknowledged)
                continue;

            var acknowledged = page with { AcknowledgedAt = at > page.PagedAt ? at : page.PagedAt };
            await pages.Save(incident, page, acknowledged, source);
        }
    }

    private async Task<List<Team>> FindTeams(IEnumerable<string> targets)
    {
        var teams = new List<Team>();
        foreach (var target in targets)
        {
            var team = await FindTeam(target);
            if (team is not null)
                teams.Add(team);
        }
        return teams;
    }

    private async Task<Team?> FindTeam(string target)
    {
        var named = await teamStore.FindByName(target);
        if (named is { IsActive: true })
            return named;

        // A user's name there is often the first part of their address here.
        var teamsOfPerson = await store.ListTeamsOfPerson(target);
        return teamsOfPerson is [var only] ? only : null;
    }

    private async Task<Incident?> FindNamedIncident(IEnumerable<string> references)
    {
        foreach (var reference in references)
        {
            var incident = await incidents.Find(reference) ?? await FindByExternalId(reference);
            if (incident is not null)
                return incident;
        }
        return null;
    }

    private async Task<Incident?> FindByExternalId(string externalId)
    {
        var newest = await incidents.List(new IncidentFilter(ExternalId: externalId), PageRequest.First(1));
        return newest.Items.SingleOrDefault();
    }

    private async Task<Incident?> FindIncidentThatPaged(List<Team> teams)
    {
        foreach (var team in teams)
        {
            var incidentId = await store.FindIncidentIdThatPaged(team.Id);
            if (incidentId is not null)
                return await reader.Get(incidentId);
        }
        return null;
    }
}
