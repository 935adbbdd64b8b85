using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Kpis;

/// <summary>Reads the parts of the incident record that are measured. A drill is never measured.</summary>
internal sealed class MeasuredIncidentStore(Session db)
{
    public async Task<List<MarkedIncident>> ListNotOverBefore(DateTimeOffset since, Lifecycle lifecycle)
    {
        const string IsWanted = "NOT is_drill AND (resolved_at IS NULL OR resolved_at >= @since)";
        var marks = await db.All<StoredMark>(
            $"SELECT m.* FROM incident_marks m JOIN incidents i ON i.id = m.incident_id WHERE {IsWanted}",
            new { since }
        );
        var incidents = await db.All<MeasuredIncident>(
            $"""
            SELECT id, number, title, severity, detected_at, resolved_at FROM incidents
            WHERE {IsWanted} ORDER BY number
            """,
            new { since }
        );

        var marksByIncident = marks.ToLookup(mark => mark.IncidentId);
        return incidents.ConvertAll(incident => new MarkedIncident(
            incident,
            Marks.From(lifecycle, incident.DetectedAt, incident.ResolvedAt, marksByIncident[incident.Id])
        ));
    }

    public async Task<ILookup<string, MilestoneTimes>> ListMilestonesByIncident()
    {
        var milestones = await db.All<MilestoneTimes>(
            "SELECT incident_id, cut_at, next_update_eta FROM milestones ORDER BY incident_id, sequence"
        );
        return milestones.ToLookup(milestone => milestone.IncidentId);
    }

    public Task<List<PageTimes>> ListPages() =>
        db.All<PageTimes>(
            """
            SELECT p.id, p.incident_id, p.paged_at, p.acknowledged_at, p.arrived_at
            FROM team_pages p JOIN incidents i ON i.id = p.incident_id
            WHERE NOT i.is_drill
            """
        );
}

internal sealed record MilestoneTimes
{
    public required string IncidentId { get; init; }

    public required DateTimeOffset CutAt { get; init; }

    public DateTimeOffset? NextUpdateEta { get; init; }
}

internal sealed record PageTimes
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required DateTimeOffset PagedAt { get; init; }

    public DateTimeOffset? AcknowledgedAt { get; init; }

    public DateTimeOffset? ArrivedAt { get; init; }
}
