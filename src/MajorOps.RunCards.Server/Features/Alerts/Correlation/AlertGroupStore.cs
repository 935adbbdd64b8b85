using MajorOps.RunCards.Integrations.Sources;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>The incident that a group of alerts last had, and the group's worst severity in it.</summary>
internal sealed record AlertGroup
{
    public required string IncidentId { get; init; }

    public required AlertSeverity WorstSeverity { get; init; }
}

/// <summary>The SQL for groups of alerts.</summary>
internal sealed class AlertGroupStore(Session db)
{
    public Task<AlertGroup?> Find(string source, string name) =>
        db.One<AlertGroup>(
            """
            SELECT incident_id, severity AS worst_severity
            FROM alert_groups
            WHERE source = @source AND "group" = @name
            """,
            new { source, name }
        );

    public Task Save(string source, string name, AlertGroup group) =>
        db.Run(
            """
            INSERT INTO alert_groups (source, "group", incident_id, severity)
            VALUES (@source, @name, @IncidentId, @severity)
            ON CONFLICT (source, "group")
            DO UPDATE SET incident_id = excluded.incident_id, severity = excluded.severity
            """,
            new
            {
                source,
                name,
                group.IncidentId,
                severity = group.WorstSeverity.ToLowerName(),
            }
        );
}
