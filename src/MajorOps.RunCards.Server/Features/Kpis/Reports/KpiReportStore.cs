using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Kpis;

/// <summary>A stored observation. One of a page has the name of the paged team.</summary>
internal sealed record ObservedValue(string IncidentId, string KpiSlug, double Value, string? Team);

/// <summary>An agency, one of whose cards an incident used.</summary>
internal sealed record UsedAgency(string IncidentId, string Id, string Slug, string Name);

internal sealed class KpiReportStore(Session db)
{
    public async Task<ILookup<string, ObservedValue>> ListValuesByIncident(TimeRange detectedIn)
    {
        var values = await db.All<ObservedValue>(
            """
            SELECT o.incident_id, o.kpi_slug, o.value, t.name AS team
            FROM incidents i
            JOIN kpi_observations o ON o.incident_id = i.id
            LEFT JOIN team_pages p ON p.id = o.subject
            LEFT JOIN teams t ON t.id = p.team_id
            WHERE i.detected_at >= @From AND i.detected_at < @To
            """,
            new { detectedIn.From, detectedIn.To }
        );
        return values.ToLookup(value => value.IncidentId);
    }

    public async Task<ILookup<string, UsedAgency>> ListAgenciesByIncident(DateTimeOffset notOverBefore)
    {
        var agencies = await db.All<UsedAgency>(
            $"""
            SELECT DISTINCT l.incident_id, a.id, a.slug, a.name
            FROM {CardLinkStore.WithCard}
            JOIN incidents i ON i.id = l.incident_id
            WHERE i.resolved_at IS NULL OR i.resolved_at >= @notOverBefore
            """,
            new { notOverBefore }
        );
        return agencies.ToLookup(agency => agency.IncidentId);
    }
}
