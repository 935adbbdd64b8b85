using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Kpis;

/// <summary>As much of an incident as KPIs need.</summary>
internal sealed record MeasuredIncident
{
    public required string Id { get; init; }

    public required int Number { get; init; }

    public required string Title { get; init; }

    public required IncidentSeverity Severity { get; init; }

    public required DateTimeOffset DetectedAt { get; init; }

    public DateTimeOffset? ResolvedAt { get; init; }
}

internal static class MeasuredIncidents
{
    /// <summary>The incidents that were not over before an instant, with their marks. A drill is none.</summary>
    public static async Task<List<(MeasuredIncident Incident, Marks Marks)>> Measured(
        this Session db,
        Lifecycle lifecycle,
        DateTimeOffset since
    )
    {
        const string Which = "NOT is_drill AND (resolved_at IS NULL OR resolved_at >= @since)";
        var marks = (
            await db.All<StoredMark>(
                $"SELECT m.* FROM incident_marks m JOIN incidents i ON i.id = m.incident_id WHERE {Which}",
                new { since }
            )
        ).ToLookup(mark => mark.IncidentId);
        var incidents = await db.All<MeasuredIncident>(
            $"SELECT id, number, title, severity, detected_at, resolved_at FROM incidents WHERE {Which} ORDER BY number",
            new { since }
        );
        return incidents.ConvertAll(incident =>
            (incident, Marks.Of(lifecycle, incident.DetectedAt, incident.ResolvedAt, marks[incident.Id]))
        );
    }
}
