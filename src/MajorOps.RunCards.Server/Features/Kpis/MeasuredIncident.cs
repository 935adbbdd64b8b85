using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Kpis;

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

internal sealed record MarkedIncident(MeasuredIncident Incident, Marks Marks);
