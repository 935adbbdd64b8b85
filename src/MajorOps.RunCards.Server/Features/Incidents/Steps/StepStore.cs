namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Who ticked a step, and when.</summary>
internal sealed record StepTick
{
    public required string IncidentId { get; init; }

    public required string StepId { get; init; }

    public required string TickedBy { get; init; }

    public required DateTimeOffset TickedAt { get; init; }
}

/// <summary>A used card's content, as JSON: its agency's card, and for Tier 3 its own.</summary>
internal sealed record UsedContent
{
    public required string AgencyId { get; init; }

    public required string Agency { get; init; }

    public required string AgencyCard { get; init; }

    public string? RunCardId { get; init; }

    public string? Title { get; init; }

    public string? Application { get; init; }
}

/// <summary>The SQL for the steps of the cards in use.</summary>
internal sealed class StepStore(Session db)
{
    /// <summary>As each card was when it was linked. The agency cards' own links come first.</summary>
    public Task<List<UsedContent>> ListUsedContent(string incidentId) =>
        db.All<UsedContent>(
            $"""
            SELECT a.id AS agency_id, a.slug AS agency, COALESCE(l.pinned_card, a.stored) AS agency_card,
              l.runcard_id, v.title, v.content AS application
            FROM {CardLinkStore.WithCard}
            LEFT JOIN runcard_versions v ON v.runcard_id = l.runcard_id AND v.version = l.version AND l.tier = 3
            WHERE l.incident_id = @incidentId
            ORDER BY l.tier, l.id
            """,
            new { incidentId }
        );

    public Task<List<StepTick>> ListTicks(string incidentId) =>
        db.All<StepTick>("SELECT * FROM step_ticks WHERE incident_id = @incidentId", new { incidentId });

    public Task Add(StepTick tick) => db.Insert("step_ticks", tick);

    public Task Delete(string incidentId, string stepId) =>
        db.Run(
            "DELETE FROM step_ticks WHERE incident_id = @incidentId AND step_id = @stepId",
            new { incidentId, stepId }
        );
}
