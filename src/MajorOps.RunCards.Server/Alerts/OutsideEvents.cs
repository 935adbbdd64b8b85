using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Alerts;

/// <summary>Deploys and pages in other tools, put on the incidents that they concern. Each returns a line for the payload's log, if it concerns none.</summary>
internal static class OutsideEvents
{
    extension(Session db)
    {
        public async Task<string?> LogChange(string source, ServiceChange change)
        {
            var (services, count) = (change.Services.Select(Words.Squash).Where(name => name != "").ToHashSet(), 0);
            foreach (var incident in await db.UnresolvedIncidents())
            {
                var cards = await db.All<string>(
                    "SELECT c.title FROM incident_runcards l JOIN runcards c ON c.id = l.runcard_id WHERE l.incident_id = @Id",
                    new { incident.Id }
                );
                if (!incident.AffectedSystems.Concat(cards).Select(Words.Squash).Any(services.Contains))
                    continue;
                await db.LogOnce(
                    incident,
                    source,
                    $"Change: {Alert.Line(change.Summary, 290)}",
                    Alert.Line(Prose.Dotted(string.Join(", ", change.Services), change.Description), 2000),
                    null
                );
                count++;
            }
            return count == 0 ? "No open incident is on those services." : null;
        }

        public async Task<string?> FollowPage(string source, PageNews news)
        {
            var teams = new List<Team>();
            foreach (var target in news.Targets)
                teams.AddRange(
                    await db.FindTeamNamed(target) is { IsActive: true } team ? [team] : await db.TeamsOfPerson(target)
                );
            if (await db.IncidentOf(news, teams) is not { } incident)
                return "No incident is named in the event's properties or has its id as 'externalId', and none has paged its team.";

            // The other tool has sent the page, so ours must not.
            var (wasQuiet, at) = (db.IsQuiet, news.At < db.Now ? news.At.Value : db.Now);
            db.IsQuiet = true;
            await db.LogOnce(incident, source, news.Summary, null, at);
            var pages = (await db.ListPages(incident, Api.Paging.Of(Api.Paging.Most))).Items;

            // An answer is the first team's: the others were only also told.
            foreach (
                var team in news.Step == PageStep.Other
                    ? []
                    : teams.DistinctBy(team => team.Id).Take(news.Step == PageStep.Accepted ? 1 : teams.Count)
            )
            {
                var page = pages.LastOrDefault(page => page.TeamId == team.Id && !(page.ReleasedAt < at))
                    ?? await db.PageTeam(incident, new(TeamId: team.Id, PagedAt: at), Caller.OfSource(source));
                if (news.Step == PageStep.Accepted && !(page.AcknowledgedAt <= at))
                    await db.SavePage(
                        incident,
                        page,
                        page with
                        {
                            AcknowledgedAt = at > page.PagedAt ? at : page.PagedAt,
                        },
                        source
                    );
            }
            db.IsQuiet = wasQuiet;
            return teams.Count == 0 && news.Step != PageStep.Other
                ? "None of its recipients is a team on the roster, so no page was timed."
                : null;
        }

        // A user's name there is often the first part of their address here.
        private async Task<List<Team>> TeamsOfPerson(string name) =>
            await db.All<Team>(
                "SELECT t.* FROM teams t JOIN team_members m ON m.team_id = t.id WHERE t.is_active AND (m.email = @name OR SUBSTR(m.email, 1, LENGTH(@start)) = @start) ORDER BY t.name_key",
                new { name = name.ToLowerInvariant(), start = name.ToLowerInvariant() + "@" }
            )
                is [var only]
                ? [only]
                : [];

        private async Task<Incident?> IncidentOf(PageNews news, List<Team> teams)
        {
            foreach (var reference in news.References)
            {
                if (
                    (
                        await db.FindIncident(reference)
                        ?? (
                            await db.ListIncidents(new(ExternalId: reference), Api.Paging.Of(1))
                        ).Items.SingleOrDefault()
                    ) is
                    { } named
                )
                    return named;
            }
            foreach (var team in teams)
            {
                if (
                    await db.One<string>(
                        "SELECT i.id FROM team_pages p JOIN incidents i ON i.id = p.incident_id WHERE i.resolved_at IS NULL AND p.team_id = @Id AND p.released_at IS NULL ORDER BY p.id DESC",
                        new { team.Id }
                    ) is
                    { } id
                )
                    return await db.GetIncident(id);
            }
            return null;
        }

        // Senders repeat themselves, and a timeline cannot be tidied afterwards.
        private async Task LogOnce(
            Incident incident,
            string source,
            string title,
            string? description,
            DateTimeOffset? at
        )
        {
            var recent = at is null ? "\"timestamp\" > @at" : "\"timestamp\" = @at";
            if (
                !await db.One<bool>(
                    $"SELECT EXISTS (SELECT 1 FROM timeline_events WHERE incident_id = @Id AND {recent} AND actor = @source AND title = @title)",
                    new
                    {
                        incident.Id,
                        source,
                        title,
                        at = at ?? db.Now.AddMinutes(-1),
                    }
                )
            )
                await db.Log(incident, source, TimelineEventType.Action, title, description, at: at);
        }
    }
}
