using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Server.Features.Kpis;

/// <summary>One KPI's value for one incident, or for one of its pages.</summary>
internal sealed record KpiObservation
{
    public required string Id { get; init; }

    public required string KpiSlug { get; init; }

    public required string IncidentId { get; init; }

    [JsonIgnore]
    public string Subject { get; init; } = "";

    public string? PageId => Subject == "" ? null : Subject;

    /// <summary>When the measured time ended.</summary>
    public required DateTimeOffset Timestamp { get; init; }

    public required double Value { get; init; }

    public required string Units { get; init; }

    public string Source { get; } = "worker";

    public required DateTimeOffset CreatedAt { get; init; }
}
