namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>A card in the version that an incident read, with its content as JSON.</summary>
internal sealed record PinnedCard
{
    public required string Id { get; init; }

    public required string Title { get; init; }

    public required string Content { get; init; }
}

/// <summary>Who ticked a release criterion, and when.</summary>
internal sealed record ReleaseTick
{
    public required string CriterionId { get; init; }

    public required string TickedBy { get; init; }

    public required DateTimeOffset TickedAt { get; init; }
}

/// <summary>The SQL for release criteria.</summary>
internal sealed class ReleaseCriteriaStore(Session db)
{
    public Task<List<PinnedCard>> ListTier3Cards(string incidentId) =>
        db.All<PinnedCard>(
            """
            SELECT v.runcard_id AS id, v.title, v.content
            FROM incident_runcards l
            JOIN runcard_versions v ON v.runcard_id = l.runcard_id AND v.version = l.version
            WHERE l.incident_id = @incidentId AND l.tier = 3
            ORDER BY l.id
            """,
            new { incidentId }
        );

    public Task<List<ReleaseTick>> ListTicks(string incidentId) =>
        db.All<ReleaseTick>(
            "SELECT criterion_id, ticked_by, ticked_at FROM release_ticks WHERE incident_id = @incidentId",
            new { incidentId }
        );

    public Task AddTick(string incidentId, string criterionId, string tickedBy) =>
        db.Run(
            """
            INSERT INTO release_ticks (incident_id, criterion_id, ticked_by, ticked_at)
            VALUES (@incidentId, @criterionId, @tickedBy, @Now)
            """,
            new
            {
                incidentId,
                criterionId,
                tickedBy,
                db.Now,
            }
        );

    public Task DeleteTick(string incidentId, string criterionId) =>
        db.Run(
            "DELETE FROM release_ticks WHERE incident_id = @incidentId AND criterion_id = @criterionId",
            new { incidentId, criterionId }
        );

    public Task DeleteAllTicks(string incidentId) =>
        db.Run("DELETE FROM release_ticks WHERE incident_id = @incidentId", new { incidentId });
}
