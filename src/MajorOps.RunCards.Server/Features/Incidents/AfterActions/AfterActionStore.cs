namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The SQL for After Actions.</summary>
internal sealed class AfterActionStore(Session db)
{
    public Task<AfterAction?> Find(string incidentId) =>
        db.One<AfterAction>("SELECT * FROM after_actions WHERE incident_id = @incidentId", new { incidentId });

    public Task Save(string incidentId, string? summary, DateTimeOffset? completedAt) =>
        db.Run(
            """
            INSERT INTO after_actions (incident_id, summary, completed_at)
            VALUES (@incidentId, @summary, @completedAt)
            ON CONFLICT (incident_id) DO UPDATE SET summary = excluded.summary, completed_at = excluded.completed_at
            """,
            new
            {
                incidentId,
                summary,
                completedAt,
            }
        );
}
