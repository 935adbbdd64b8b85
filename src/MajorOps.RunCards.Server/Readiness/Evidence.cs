using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Readiness;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Readiness;

/// <summary>All that the scores rest on, read in a fixed number of queries however many agencies there are.</summary>
internal sealed class Evidence
{
    private const string LiveCard = "(c.id IS NULL OR c.status IN ('active', 'stale'))";

    private const string NoDrill = "incident_id NOT IN (SELECT id FROM incidents WHERE is_drill)";

    private static readonly TimeSpan Year = TimeSpan.FromDays(365);
    private static readonly TimeSpan PagesCountFor = TimeSpan.FromDays(90);
    private static readonly TimeSpan InTime = TimeSpan.FromMinutes(15);

    public required DateTimeOffset Now { get; init; }

    public required List<AgencyRow> Agencies { get; init; }

    public required ILookup<string, CardRow> Cards { get; init; }

    public required HashSet<string> Tested { get; init; }

    public required ILookup<string, Incident> Incidents { get; init; }

    public required Dictionary<string, DateTimeOffset> AfterActionsCompleted { get; init; }

    public required ILookup<string, Duty> ActionItems { get; init; }

    public required ILookup<string, Duty> Reviews { get; init; }

    /// <summary>By the agency that a page names, and again by its team's name.</summary>
    public required ILookup<string, PageRow> Pages { get; init; }

    public static async Task<Evidence> Read(Session db, DateTimeOffset now)
    {
        var span = new { from = now - Year, to = now + Mistakes.ClockSkew };
        var resolved = (
            await db.All<Incident>(
                "SELECT * FROM incidents WHERE resolved_at BETWEEN @from AND @to AND severity IN ('critical', 'high')",
                span
            )
        ).ToDictionary(incident => incident.Id);
        var used = await db.All<(string Agency, string Incident)>(
            $"SELECT DISTINCT a.id, l.incident_id FROM {CardLinks.WithCard} JOIN incidents i ON i.id = l.incident_id WHERE i.resolved_at BETWEEN @from AND @to AND {LiveCard} ORDER BY l.incident_id",
            span
        );
        var pages = await db.All<PageRow>(
            $"SELECT p.agency_id, t.name_key AS team, p.paged_at, p.acknowledged_at, p.arrived_at FROM team_pages p JOIN teams t ON t.id = p.team_id WHERE p.paged_at BETWEEN @from AND @to AND {NoDrill}",
            span with
            {
                from = now - PagesCountFor,
            }
        );
        return new()
        {
            Now = now,
            Agencies = [.. (await db.AllAgencies()).Where(agency => agency.RemovedAt is null)],
            Cards = (
                await db.All<CardRow>(
                    """
                    SELECT c.id, c.agency_id, c.title, c.parent_id, t.name_key AS team, c.updated_at, c.confirmed_at, CASE WHEN c.tier = 2 THEN c.content END AS play
                    FROM runcards c LEFT JOIN teams t ON t.id = c.owner_team_id WHERE c.status IN ('active', 'stale') ORDER BY c.id
                    """
                )
            ).ToLookup(card => card.AgencyId),
            Tested = [.. await db.All<string>($"SELECT DISTINCT a.id FROM {CardLinks.WithCard} WHERE {NoDrill}")],
            Incidents = used.Where(link => resolved.ContainsKey(link.Incident))
                .ToLookup(link => link.Agency, link => resolved[link.Incident]),
            AfterActionsCompleted = (
                await db.All<AfterAction>(
                    "SELECT incident_id, completed_at FROM after_actions WHERE completed_at <= @to",
                    span
                )
            ).ToDictionary(done => done.IncidentId, done => done.CompletedAt!.Value),
            ActionItems = (
                await db.All<Duty>(
                    $"SELECT agency_id, title, due_at, done_at FROM action_items WHERE (done_at IS NULL OR done_at >= @from) AND {NoDrill} ORDER BY due_at, id",
                    span
                )
            ).ToLookup(item => item.AgencyId),
            Reviews = (
                await db.All<Duty>(
                    $"""
                    SELECT a.id AS agency_id, COALESCE(c.title, a.name) || ' after {Incident.KeyPrefix}' || i.number AS title, r.due_at, r.closed_at AS done_at
                    FROM {CardLinks.WithCard} JOIN reviews r ON r.link_id = l.id JOIN incidents i ON i.id = l.incident_id WHERE r.due_at >= @from AND {LiveCard} ORDER BY r.due_at, r.id
                    """,
                    span
                )
            ).ToLookup(review => review.AgencyId),
            Pages = pages
                .SelectMany(
                    page => new[] { page.AgencyId, "team " + page.Team }.OfType<string>(),
                    (page, key) => (page, key)
                )
                .ToLookup(pair => pair.key, pair => pair.page),
        };
    }

    public ReadinessFacts Of(string id, Agency agency)
    {
        var cards = Cards[id].ToList();
        var parents = cards.Select(card => card.ParentId).ToHashSet();
        var plays = cards
            .Where(card => card.Play is not null)
            .ToLookup(card =>
                agency.Card.SystemNamed(ColumnTypes.FromJson<Tier2Content>(card.Play!).SystemCategory)?.Name
            );
        var ages = cards
            .Select(card =>
                (card.Title, Since: Age.Later(card.UpdatedAt, card.ConfirmedAt <= Now ? card.ConfirmedAt : null))
            )
            .Prepend((agency.Card.Name, agency.Age.Since));
        var owed = Incidents[id]
            .Where(incident => incident.AfterActionDueAt() is not null)
            .ToLookup(incident => AfterActionsCompleted.ContainsKey(incident.Id));
        var teams = agency
            .Card.Contacts.Select(contact => contact.Team is null ? null : TeamStore.KeyOf(contact.Team))
            .Concat(cards.Select(card => card.Team))
            .OfType<string>()
            .Distinct();
        var waits = teams
            .SelectMany(team => Pages["team " + team])
            .Concat(Pages[id])
            .Distinct()
            .Select(page =>
                (
                    Answered: Happened(new[] { page.AcknowledgedAt, page.ArrivedAt }.Min()) - page.PagedAt,
                    Age: Now - page.PagedAt
                )
            )
            .Where(wait => wait.Answered is not null || wait.Age > InTime)
            .ToList();
        return new ReadinessFacts
        {
            StaleAfterDays = agency.Age.StaleAfterDays,
            Systems =
            [
                .. agency.Card.Systems.Select(system => new SystemCover(
                    system.Name,
                    plays[system.Name].Any(),
                    plays[system.Name].Any(play => parents.Contains(play.Id))
                )),
            ],
            Cards =
            [
                .. ages.Where(card => card.Since is not null)
                    .Select(card => new CardAge(card.Item1, Math.Max(0, (Now - card.Since!.Value).TotalDays))),
            ],
            AfterActionsCompleted = owed[true].Count(),
            AfterActionsOverdue =
            [
                .. owed[false].Where(incident => incident.AfterActionDueAt() < Now).Select(incident => incident.Key),
            ],
            ActionItems = ActionItems[id].Count(),
            ActionItemsOverdue = Open(ActionItems[id], overdue: true),
            ReviewsInTime = Reviews[id].Count(review => Happened(review.DoneAt) <= review.DueAt),
            ReviewsLate = Reviews[id].Count(review => Happened(review.DoneAt) > review.DueAt),
            ReviewsOverdue = Open(Reviews[id], overdue: true),
            ReviewsWaiting = Open(Reviews[id], overdue: false),
            Pages = waits.Count,
            PagesAnsweredInTime = waits.Count(wait => wait.Answered <= InTime),
            Tested = Tested.Contains(id),
        };
    }

    // On a clock set back, what came later has not happened yet.
    private DateTimeOffset? Happened(DateTimeOffset? when) => when <= Now + Mistakes.ClockSkew ? when : null;

    private List<string> Open(IEnumerable<Duty> duties, bool overdue) =>
        [
            .. duties
                .Where(duty => Happened(duty.DoneAt) is null && duty.DueAt < Now == overdue)
                .Select(duty => duty.Title),
        ];

    /// <summary>A live card. Only Tier 2 content is read, for the system that it covers.</summary>
    internal sealed class CardRow
    {
        public required string Id { get; init; }

        public required string AgencyId { get; init; }

        public required string Title { get; init; }

        public string? ParentId { get; init; }

        public string? Team { get; init; }

        public string? Play { get; init; }

        public required DateTimeOffset UpdatedAt { get; init; }

        public DateTimeOffset? ConfirmedAt { get; init; }
    }

    /// <summary>A review or an action item.</summary>
    internal sealed class Duty
    {
        public required string AgencyId { get; init; }

        public required string Title { get; init; }

        public required DateTimeOffset DueAt { get; init; }

        public DateTimeOffset? DoneAt { get; init; }
    }

    internal sealed class PageRow
    {
        public string? AgencyId { get; init; }

        public required string Team { get; init; }

        public required DateTimeOffset PagedAt { get; init; }

        public DateTimeOffset? AcknowledgedAt { get; init; }

        public DateTimeOffset? ArrivedAt { get; init; }
    }
}
