using System.Text.Json.Serialization;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>One check, or in a long history a bucket of them.</summary>
internal sealed record Check
{
    /// <summary>Null for a bucket.</summary>
    public string? Id { get; init; }

    public required string MonitorId { get; init; }

    /// <summary>Null when it was not the scheduler's.</summary>
    public DateTimeOffset? ScheduledAt { get; init; }

    public required DateTimeOffset CheckedAt { get; init; }

    /// <summary>Of a bucket, the worst.</summary>
    public required CheckStatus Status { get; init; }

    /// <summary>Milliseconds. Of a bucket, the mean.</summary>
    public int? ResponseTime { get; init; }

    public int? StatusCode { get; init; }

    public string? ErrorMessage { get; init; }

    public bool IsAnomaly { get; init; }

    [NotStored]
    public int CheckCount { get; init; } = 1;

    [JsonIgnore]
    public string? StepResults { get; init; }

    /// <summary>A warning counts as up.</summary>
    public bool IsUp() => Status is CheckStatus.Up or CheckStatus.Warning;
}

/// <summary>The checks of a card's monitors that are not paused, made just now.</summary>
internal sealed record CardChecks(IReadOnlyList<Check> Items, IReadOnlyList<DeadLink> DeadLinks)
{
    public bool AllUp => Items.Count > 0 && Items.All(check => check.IsUp());
}
