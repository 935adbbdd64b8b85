using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Reviews;

/// <summary>The table of reviews. Each is read with its incident and its card.</summary>
internal sealed class ReviewStore(Session db)
{
    public const string OpenCountSql = "SELECT COUNT(*) FROM reviews WHERE closed_at IS NULL";

    private const string SelectReviews = $"""
        SELECT r.id, r.opened_at, r.due_at, r.outcome, r.note, r.closed_by, r.closed_at,
          l.incident_id, i.number AS incident_number, i.title AS incident_title,
          l.tier, a.slug AS agency, l.runcard_id, COALESCE(c.title, a.name) AS title, t.name AS owner_team,
          l.version, l.commit_id AS "commit", l.notes
        FROM {CardLinkStore.WithCard}
        JOIN reviews r ON r.link_id = l.id
        JOIN incidents i ON i.id = l.incident_id
        LEFT JOIN teams t ON t.id = c.owner_team_id
        """;

    public Task<Review?> Find(string id) =>
        db.One<Review>($"{SelectReviews} WHERE r.id = @id", new { id = id.ToUpperInvariant() });

    /// <summary>The earliest due first.</summary>
    public Task<List<Review>> ListOpen() =>
        db.All<Review>($"{SelectReviews} WHERE r.closed_at IS NULL ORDER BY r.due_at, r.id");

    /// <summary>Of one incident, or with null of all.</summary>
    public Task<List<Review>> ListOpenForTier1(string? incidentId)
    {
        var ofIncident = incidentId is null ? "" : "AND l.incident_id = @incidentId";
        return db.All<Review>(
            $"{SelectReviews} WHERE r.closed_at IS NULL AND l.tier = 1 {ofIncident}",
            new { incidentId }
        );
    }

    public async Task<Listing<Review>> List(ReviewFilter filter, PageRequest page)
    {
        var ofStatus = filter.Status switch
        {
            ReviewStatus.Open => "AND r.closed_at IS NULL",
            ReviewStatus.Closed => "AND r.closed_at IS NOT NULL",
            _ => "",
        };
        var ofIncident = filter.IncidentId is null ? "" : "AND l.incident_id = @IncidentId";
        var rows = await db.All<Review>(
            $"""
            {SelectReviews}
            WHERE r.id > @after {ofStatus} {ofIncident}
              AND (@slug IS NULL OR a.slug = @slug)
              AND (@Member IS NULL OR c.owner_team_id IN (SELECT team_id FROM team_members WHERE email = @Member))
            ORDER BY r.id
            LIMIT @rows
            """,
            new
            {
                after = page.AfterKey(),
                filter.IncidentId,
                slug = filter.Agency?.ToLowerInvariant(),
                filter.Member,
                rows = page.RowsToFetch(),
            }
        );
        return page.ToListing(rows, review => review.Id);
    }

    /// <summary>The Tier 1 card as its incident used it. Null if the link pinned an older commit.</summary>
    public async Task<StoredCard?> FindPinnedCard(string reviewId)
    {
        var json = await db.One<string>(
            """
            SELECT l.pinned_card
            FROM incident_runcards l
            JOIN reviews r ON r.link_id = l.id
            WHERE r.id = @reviewId
            """,
            new { reviewId }
        );
        return json is null ? null : StoredJson.Read<StoredCard>(json);
    }

    public Task<List<string>> ListLinkIdsWithoutReview(string incidentId) =>
        db.All<string>(
            """
            SELECT l.id
            FROM incident_runcards l
            WHERE l.incident_id = @incidentId AND NOT EXISTS (SELECT 1 FROM reviews r WHERE r.link_id = l.id)
            ORDER BY l.id
            """,
            new { incidentId }
        );

    public Task Add(string id, string linkId, DateTimeOffset dueAt) =>
        db.Run(
            "INSERT INTO reviews (id, link_id, opened_at, due_at) VALUES (@id, @linkId, @Now, @dueAt)",
            new
            {
                id,
                linkId,
                db.Now,
                dueAt,
            }
        );

    /// <summary>Sets when an incident's open reviews are due. Returns how many moved.</summary>
    public Task<int> MoveDueDates(string incidentId, DateTimeOffset dueAt) =>
        db.Run(
            """
            UPDATE reviews SET due_at = @dueAt
            WHERE closed_at IS NULL
              AND due_at <> @dueAt
              AND link_id IN (SELECT id FROM incident_runcards WHERE incident_id = @incidentId)
            """,
            new { dueAt, incidentId }
        );

    /// <summary>Returns the ids of those that were not yet known to be overdue.</summary>
    public Task<List<string>> MarkOverdue() =>
        db.All<string>(
            """
            UPDATE reviews SET is_known_overdue = TRUE
            WHERE closed_at IS NULL AND due_at < @Now AND NOT is_known_overdue
            RETURNING id
            """,
            new { db.Now }
        );

    public Task Close(string id, ReviewClosure closure) =>
        db.Run(
            """
            UPDATE reviews
            SET outcome = @outcome, note = @Note, closed_by = @ClosedBy, closed_at = @ClosedAt
            WHERE id = @id
            """,
            new
            {
                outcome = closure.Outcome.ToLowerName(),
                closure.Note,
                closure.ClosedBy,
                closure.ClosedAt,
                id,
            }
        );
}
