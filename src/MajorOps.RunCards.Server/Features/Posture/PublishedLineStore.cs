namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>The SQL for published lines.</summary>
internal sealed class PublishedLineStore(Session db)
{
    public Task<PublishedLine?> FindNewest(string incidentId) =>
        db.One<PublishedLine>(
            """
            SELECT * FROM posture_lines
            WHERE incident_id = @incidentId
            ORDER BY sequence DESC
            LIMIT 1
            """,
            new { incidentId }
        );

    public async Task<Listing<PublishedLine>> List(string incidentId, PageRequest page)
    {
        var rows = await db.All<PublishedLine>(
            """
            SELECT * FROM posture_lines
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
        return page.ToListing(rows, line => line.Sequence);
    }

    public Task Add(Proposal proposal, string line) =>
        db.Run(
            """
            INSERT INTO posture_lines (id, incident_id, sequence, posture_id, line, context, published_by, published_at)
            SELECT @lineId, @IncidentId, COALESCE(MAX(sequence), 0) + 1, @Id, @line, @Context, @ProposedBy, @Now
            FROM posture_lines
            WHERE incident_id = @IncidentId
            """,
            new
            {
                lineId = db.NewId(),
                proposal.IncidentId,
                proposal.Id,
                line,
                proposal.Context,
                proposal.ProposedBy,
                db.Now,
            }
        );
}
