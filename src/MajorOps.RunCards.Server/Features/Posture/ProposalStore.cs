namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>The SQL for proposals and their objections.</summary>
internal sealed class ProposalStore(Session db)
{
    public Task<Proposal?> Find(string incidentId, string id) =>
        FindWithObjections(
            "SELECT * FROM posture_proposals WHERE incident_id = @incidentId AND id = @id",
            new { incidentId, id }
        );

    public Task<Proposal?> FindOpen(string incidentId) =>
        FindWithObjections(
            "SELECT * FROM posture_proposals WHERE incident_id = @incidentId AND is_open",
            new { incidentId }
        );

    /// <summary>The incidents whose open proposal's window has closed.</summary>
    public Task<List<string>> ListIncidentIdsToSettle() =>
        db.All<string>(
            "SELECT incident_id FROM posture_proposals WHERE is_open AND objections_close_at <= @Now",
            new { db.Now }
        );

    public Task Save(Proposal proposal) => db.Upsert("posture_proposals", proposal);

    public Task<Objection?> FindObjection(string incidentId, string id) =>
        db.One<Objection>(
            "SELECT * FROM posture_objections WHERE incident_id = @incidentId AND id = @id",
            new { incidentId, id }
        );

    public Task SaveObjection(string incidentId, Objection objection) =>
        db.Run(
            """
            INSERT INTO posture_objections (id, incident_id, posture_id, line, reason, author, created_at, withdrawn_at)
            VALUES (@Id, @incidentId, @PostureId, @Line, @Reason, @Author, @CreatedAt, @WithdrawnAt)
            ON CONFLICT (id) DO UPDATE SET posture_id = excluded.posture_id, withdrawn_at = excluded.withdrawn_at
            """,
            new
            {
                objection.Id,
                incidentId,
                objection.PostureId,
                objection.Line,
                objection.Reason,
                objection.Author,
                objection.CreatedAt,
                objection.WithdrawnAt,
            }
        );

    private async Task<Proposal?> FindWithObjections(string sql, object arguments)
    {
        var proposal = await db.One<Proposal>(sql, arguments);
        if (proposal is null)
            return null;

        var standing = await db.All<Objection>(
            "SELECT * FROM posture_objections WHERE posture_id = @Id AND withdrawn_at IS NULL ORDER BY id",
            new { proposal.Id }
        );
        return proposal with { Objections = standing };
    }
}
