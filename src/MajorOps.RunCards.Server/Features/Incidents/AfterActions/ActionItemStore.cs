namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The SQL for action items.</summary>
internal sealed class ActionItemStore(Session db)
{
    private const string Select = """
        SELECT i.*, a.slug AS agency
        FROM action_items i
        JOIN agencies a ON a.id = i.agency_id
        """;

    public Task<ActionItem?> Find(string incidentId, string id) =>
        db.One<ActionItem>($"{Select} WHERE i.incident_id = @incidentId AND i.id = @id", new { incidentId, id });

    public async Task<Listing<ActionItem>> List(string incidentId, PageRequest page)
    {
        var rows = await db.All<ActionItem>(
            $"""
            {Select}
            WHERE i.incident_id = @incidentId AND i.id > @after
            ORDER BY i.id
            LIMIT @rows
            """,
            new
            {
                incidentId,
                after = page.AfterKey(),
                rows = page.RowsToFetch(),
            }
        );
        return page.ToListing(rows, item => item.Id);
    }

    public Task Save(ActionItem item, string agencyId) =>
        db.Run(
            """
            INSERT INTO action_items (id, incident_id, title, agency_id, owner, due_at, done_at)
            VALUES (@Id, @IncidentId, @Title, @agencyId, @Owner, @DueAt, @DoneAt)
            ON CONFLICT (id) DO UPDATE SET
              title = excluded.title, agency_id = excluded.agency_id, owner = excluded.owner,
              due_at = excluded.due_at, done_at = excluded.done_at
            """,
            new
            {
                item.Id,
                item.IncidentId,
                item.Title,
                agencyId,
                item.Owner,
                item.DueAt,
                item.DoneAt,
            }
        );
}
