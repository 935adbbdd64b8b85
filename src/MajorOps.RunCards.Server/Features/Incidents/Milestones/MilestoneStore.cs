namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The Tier 2 card that a milestone's text starts from, with its content as JSON.</summary>
internal sealed record TemplateCard
{
    public required string Id { get; init; }

    public required string Content { get; init; }
}

/// <summary>The SQL for milestones.</summary>
internal sealed class MilestoneStore(Session db)
{
    private const string Table = "milestones";

    public Task<Milestone?> Find(string incidentId, string id)
    {
        var query = IncidentQueries.ById(Table, incidentId, id);
        return db.One<Milestone>(query.Sql, query.Arguments);
    }

    public async Task<Milestone?> FindNewest(string incidentId)
    {
        var newest = await ListNewest(incidentId, count: 1);
        return newest.FirstOrDefault();
    }

    public Task<List<Milestone>> ListNewest(string incidentId, int count) =>
        db.All<Milestone>(
            """
            SELECT * FROM milestones
            WHERE incident_id = @incidentId
            ORDER BY sequence DESC
            LIMIT @count
            """,
            new { incidentId, count }
        );

    public async Task<Listing<Milestone>> List(string incidentId, PageRequest page)
    {
        var rows = await db.All<Milestone>(
            """
            SELECT * FROM milestones
            WHERE incident_id = @incidentId AND sequence > @after
            ORDER BY sequence
            LIMIT @rows
            """,
            new
            {
                incidentId,
                after = page.AfterNumber() ?? 0,
                rows = page.RowsToFetch(),
            }
        );
        return page.ToListing(rows, milestone => milestone.Sequence);
    }

    /// <summary>A linked Tier 2 card as it was read, or else the parent of a linked Tier 3 card as it is.</summary>
    public Task<TemplateCard?> FindTemplateCard(string incidentId) =>
        db.One<TemplateCard>(
            """
            SELECT COALESCE(parent.id, v.runcard_id) AS id, COALESCE(parent.content, v.content) AS content
            FROM incident_runcards l
            JOIN runcard_versions v ON v.runcard_id = l.runcard_id AND v.version = l.version
            LEFT JOIN runcards parent ON parent.id = v.parent_id
            WHERE l.incident_id = @incidentId AND (l.tier = 2 OR parent.id IS NOT NULL)
            ORDER BY l.tier, l.id
            LIMIT 1
            """,
            new { incidentId }
        );

    public Task Add(Milestone milestone) => db.Insert(Table, milestone);
}
