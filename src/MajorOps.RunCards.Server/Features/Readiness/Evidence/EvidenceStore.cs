using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>Reads the <see cref="Evidence"/>, in a fixed number of queries however many agencies there are.</summary>
internal sealed class EvidenceStore(Session db, AgencyStore agencies)
{
    private const string CardIsLive = "(c.id IS NULL OR c.status IN ('active', 'stale'))";
    private const string IsNotDrill = "incident_id NOT IN (SELECT id FROM incidents WHERE is_drill)";

    private static readonly TimeSpan IncidentsCountFor = TimeSpan.FromDays(365);
    private static readonly TimeSpan PagesCountFor = TimeSpan.FromDays(90);

    /// <summary>As of a trial's instant, or with null as of now.</summary>
    public async Task<Evidence> Read(DateTimeOffset? trialAt)
    {
        var now = trialAt ?? db.Now;
        var period = new Period(now - IncidentsCountFor, now + ClockSkew.Allowed);
        var allAgencies = await agencies.ListAll();
        var pages = await ListPages(period with { From = now - PagesCountFor });
        var evidence = new Evidence
        {
            Now = now,
            Agencies = allAgencies.FindAll(agency => agency.RemovedAt is null),
            Cards = await ListLiveCards(),
            TestedAgencyIds = await ListTestedAgencyIds(),
            Incidents = await ListMajorIncidents(period),
            IncidentIdsWithAfterAction = await ListIncidentIdsWithAfterAction(period),
            ActionItems = await ListActionItems(period),
            Reviews = await ListReviews(period),
            PagesByAgency = pages.Where(page => page.AgencyId is not null).ToLookup(page => page.AgencyId!),
            PagesByTeam = pages.ToLookup(page => page.TeamKey),
        };
        return evidence with { Reads = db.Statements };
    }

    private async Task<ILookup<string, CardEvidence>> ListLiveCards()
    {
        var cards = await db.All<CardEvidence>(
            """
            SELECT c.id, c.agency_id, c.title, c.parent_id, t.name_key AS team_key, c.updated_at, c.confirmed_at,
              CASE WHEN c.tier = 2 THEN c.content END AS tier2_json
            FROM runcards c
            LEFT JOIN teams t ON t.id = c.owner_team_id
            WHERE c.status IN ('active', 'stale')
            ORDER BY c.id
            """
        );
        return cards.ToLookup(card => card.AgencyId);
    }

    private async Task<HashSet<string>> ListTestedAgencyIds()
    {
        var ids = await db.All<string>($"SELECT DISTINCT a.id FROM {CardLinkStore.WithCard} WHERE {IsNotDrill}");
        return [.. ids];
    }

    private async Task<ILookup<string, Incident>> ListMajorIncidents(Period period)
    {
        var incidents = await db.All<Incident>(
            """
            SELECT * FROM incidents
            WHERE resolved_at BETWEEN @From AND @To AND severity IN ('critical', 'high')
            """,
            period
        );
        var uses = await db.All<AgencyUse>(
            $"""
            SELECT DISTINCT a.id AS agency_id, l.incident_id
            FROM {CardLinkStore.WithCard}
            JOIN incidents i ON i.id = l.incident_id
            WHERE i.resolved_at BETWEEN @From AND @To AND {CardIsLive}
            ORDER BY l.incident_id
            """,
            period
        );

        var byId = incidents.ToDictionary(incident => incident.Id);
        return uses.Where(use => byId.ContainsKey(use.IncidentId))
            .ToLookup(use => use.AgencyId, use => byId[use.IncidentId]);
    }

    private async Task<HashSet<string>> ListIncidentIdsWithAfterAction(Period period)
    {
        var ids = await db.All<string>("SELECT incident_id FROM after_actions WHERE completed_at <= @To", period);
        return [.. ids];
    }

    private async Task<ILookup<string, Obligation>> ListActionItems(Period period)
    {
        var items = await db.All<Obligation>(
            $"""
            SELECT agency_id, title, due_at, done_at
            FROM action_items
            WHERE (done_at IS NULL OR done_at >= @From) AND {IsNotDrill}
            ORDER BY due_at, id
            """,
            period
        );
        return items.ToLookup(item => item.AgencyId);
    }

    private async Task<ILookup<string, Obligation>> ListReviews(Period period)
    {
        var reviews = await db.All<Obligation>(
            $"""
            SELECT a.id AS agency_id, r.due_at, r.closed_at AS done_at,
              COALESCE(c.title, a.name) || ' after {Incident.KeyPrefix}' || i.number AS title
            FROM {CardLinkStore.WithCard}
            JOIN reviews r ON r.link_id = l.id
            JOIN incidents i ON i.id = l.incident_id
            WHERE r.due_at >= @From AND {CardIsLive}
            ORDER BY r.due_at, r.id
            """,
            period
        );
        return reviews.ToLookup(review => review.AgencyId);
    }

    private Task<List<PageEvidence>> ListPages(Period period) =>
        db.All<PageEvidence>(
            $"""
            SELECT p.id, p.agency_id, t.name_key AS team_key, p.paged_at, p.acknowledged_at, p.arrived_at
            FROM team_pages p
            JOIN teams t ON t.id = p.team_id
            WHERE p.paged_at BETWEEN @From AND @To AND {IsNotDrill}
            """,
            period
        );

    private sealed record Period(DateTimeOffset From, DateTimeOffset To);

    /// <summary>An incident used a card of an agency.</summary>
    private sealed record AgencyUse
    {
        public required string AgencyId { get; init; }

        public required string IncidentId { get; init; }
    }
}
