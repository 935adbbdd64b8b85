using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Incidents;

internal static class TeamPages
{
    /// <summary>Not <c>team.paged</c>, because that topic is the roster's, and would rebuild the site.</summary>
    public const string Paged = "page.made";

    private const string Select =
        "SELECT p.*, a.slug AS agency FROM team_pages p LEFT JOIN agencies a ON a.id = p.agency_id";

    // Both times of a page may come from different clocks, so their order is allowed the same slack.
    private static void CheckTimes(TeamPage page, Mistakes mistakes)
    {
        var earliest = page.PagedAt - Mistakes.ClockSkew;
        mistakes.Happened("pagedAt", page.PagedAt);
        mistakes.Happened("acknowledgedAt", page.AcknowledgedAt, "pagedAt", earliest);
        mistakes.Happened("arrivedAt", page.ArrivedAt, "pagedAt", earliest);
        mistakes.Happened("releasedAt", page.ReleasedAt, "pagedAt", earliest);
        mistakes.ThrowIfAny();
    }

    extension(Session db)
    {
        public async Task<Listing<TeamPage>> ListPages(Incident incident, Paging page) =>
            page.Cut(
                await db.All<TeamPage>(
                    $"{Select} WHERE p.incident_id = @Id AND p.id > @after ORDER BY p.id LIMIT @rows",
                    new
                    {
                        incident.Id,
                        after = page.After(),
                        rows = page.RowsToFetch(),
                    }
                ),
                row => row.Id
            );

        public async Task<TeamPage> GetPage(Incident incident, string id) =>
            await db.One<TeamPage>(
                $"{Select} WHERE p.incident_id = @incident AND p.id = @id",
                new { incident = incident.Id, id }
            ) ?? throw ProblemException.NotFound("page", id);

        public Task<int> TeamsAtWork(Incident incident) =>
            db.One<int>(
                "SELECT COUNT(DISTINCT team_id) FROM team_pages WHERE incident_id = @Id AND released_at IS NULL",
                new { incident.Id }
            );

        public async Task<TeamPage> PageTeam(Incident incident, NewPage input, Caller caller)
        {
            var mistakes = new Mistakes(db.Now);
            var team =
                input.TeamId is { } teamId ? await db.FindTeam(teamId)
                : input.Team is { } name ? await db.FindTeamNamed(name)
                : null;
            if (team is not { IsActive: true })
                mistakes.Add(
                    input.TeamId is null ? "team" : "teamId",
                    (input.TeamId ?? input.Team) is { } given
                        ? await db.NotOnRoster(given)
                        : "Say which team was paged: give 'team' or 'teamId'."
                );
            else if (input.Team is not null && TeamStore.KeyOf(input.Team) != TeamStore.KeyOf(team.Name))
                mistakes.Add("team", $"'teamId' names {Prose.Quote(team.Name)}. Give 'team' or 'teamId', not both.");
            var agency = input.Agency is null ? null : await db.FindAgency(input.Agency);
            if (input.Agency is not null && agency is null)
                mistakes.Add("agency", await db.NoSuchAgency(input.Agency));

            var page = new TeamPage
            {
                Id = db.NewId(),
                IncidentId = incident.Id,
                TeamId = team?.Id ?? "",
                TeamName = team?.Name ?? "",
                PagedBy = caller.Email,
                PagedAt = input.PagedAt ?? db.Now,
                AcknowledgedAt = input.AcknowledgedAt,
                ArrivedAt = input.ArrivedAt,
                ReleasedAt = input.ReleasedAt,
            };
            CheckTimes(page, mistakes);
            await db.Run(
                """
                INSERT INTO team_pages (id, incident_id, team_id, team_name, agency_id, contact_name, alarm_level, notes, paged_by, paged_at, acknowledged_at, arrived_at, released_at)
                VALUES (@Id, @IncidentId, @TeamId, @TeamName, @agencyId, @ContactName, @level, @Notes, @PagedBy, @PagedAt, @AcknowledgedAt, @ArrivedAt, @ReleasedAt)
                """,
                new
                {
                    page.Id,
                    page.IncidentId,
                    page.TeamId,
                    page.TeamName,
                    agencyId = agency?.Id,
                    input.ContactName,
                    level = input.AlarmLevel?.Stored(),
                    input.Notes,
                    page.PagedBy,
                    page.PagedAt,
                    page.AcknowledgedAt,
                    page.ArrivedAt,
                    page.ReleasedAt,
                }
            );
            await db.Log(
                incident,
                caller.Name,
                TimelineEventType.Action,
                $"Paged {page.TeamName}",
                Prose.Dotted(input.ContactName, input.Notes),
                at: page.PagedAt
            );

            // One that is written down after the fact is news to nobody.
            if (incident.ResolvedAt is null && !page.IsAnswered() && page.PagedAt >= db.Now - Mistakes.ClockSkew)
                await db.Record(Paged, incident.Id, caller.Email, await db.GetPage(incident, page.Id));
            return await db.GetPage(incident, page.Id);
        }

        public async Task<TeamPage> ChangePage(Incident incident, string id, Body<PageChange> body, Caller caller)
        {
            var (before, change) = (await db.GetPage(incident, id), body.Read());
            var page = before with
            {
                AcknowledgedAt = body.Or("acknowledgedAt", change.AcknowledgedAt, before.AcknowledgedAt),
                ArrivedAt = body.Or("arrivedAt", change.ArrivedAt, before.ArrivedAt),
                ReleasedAt = body.Or("releasedAt", change.ReleasedAt, before.ReleasedAt),
                ContactName = body.Or("contactName", change.ContactName, before.ContactName),
                Notes = body.Or("notes", change.Notes, before.Notes),
            };

            // A responder answers a page. Taking an answer back, or sending a team home, is the MIM's call.
            if (
                !caller.May(Policies.Command)
                && page
                    != before with
                    {
                        AcknowledgedAt = page.AcknowledgedAt ?? before.AcknowledgedAt,
                        ArrivedAt = page.ArrivedAt ?? before.ArrivedAt,
                    }
            )
                throw ProblemException.Forbidden(
                    "A responder can set 'acknowledgedAt' and 'arrivedAt'. The rest is for a MIM."
                );
            CheckTimes(page, new(db.Now));
            return await db.SavePage(incident, before, page, caller.Name);
        }

        /// <summary>A member of a paged team who joins the incident is that team arriving.</summary>
        public async Task NoteArrival(Incident incident, string email, string name, DateTimeOffset at)
        {
            var waiting = await db.All<TeamPage>(
                $"{Select} WHERE p.incident_id = @Id AND p.arrived_at IS NULL AND p.released_at IS NULL AND p.paged_at <= @at AND p.team_id IN (SELECT team_id FROM team_members WHERE email = @email)",
                new
                {
                    incident.Id,
                    email,
                    at,
                }
            );
            foreach (var page in waiting)
                await db.SavePage(incident, page, page with { ArrivedAt = at }, name);
        }

        public async Task<TeamPage> SavePage(Incident incident, TeamPage before, TeamPage page, string actor)
        {
            await db.Run(
                "UPDATE team_pages SET acknowledged_at = @AcknowledgedAt, arrived_at = @ArrivedAt, released_at = @ReleasedAt, contact_name = @ContactName, notes = @Notes, escalates_at = @escalatesAt WHERE id = @Id",
                new
                {
                    escalatesAt = page.IsAnswered() ? null : page.EscalatesAt,
                    page.AcknowledgedAt,
                    page.ArrivedAt,
                    page.ReleasedAt,
                    page.ContactName,
                    page.Notes,
                    page.Id,
                }
            );
            (string Field, string Step, DateTimeOffset? Was, DateTimeOffset? At)[] steps =
            [
                ("acknowledgedAt", "acknowledged", before.AcknowledgedAt, page.AcknowledgedAt),
                ("arrivedAt", "arrived", before.ArrivedAt, page.ArrivedAt),
                ("releasedAt", "released", before.ReleasedAt, page.ReleasedAt),
            ];
            var taken = steps.Where(step => step is { Was: null, At: not null }).ToList();
            foreach (var step in taken)
                await db.Log(incident, actor, TimelineEventType.Action, $"{page.TeamName} {step.Step}", at: step.At);
            if (IncidentLog.Edits(before, page, [.. taken.Select(step => step.Field)]) is { } edits)
                await db.Log(incident, actor, TimelineEventType.Action, $"Page changed: {page.TeamName}", edits);
            return await db.GetPage(incident, page.Id);
        }
    }
}
