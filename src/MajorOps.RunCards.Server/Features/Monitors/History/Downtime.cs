namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>A time for which a monitor was down.</summary>
internal sealed record Downtime
{
    public required string Id { get; init; }

    public required string MonitorId { get; init; }

    public required DateTimeOffset StartedAt { get; init; }

    /// <summary>Null while it lasts.</summary>
    public DateTimeOffset? EndedAt { get; init; }

    [NotStored]
    public long DurationSeconds { get; init; }

    public string? Cause { get; init; }

    public Downtime WithDuration(DateTimeOffset now)
    {
        var duration = (EndedAt ?? now) - StartedAt;
        return this with { DurationSeconds = (long)duration.TotalSeconds };
    }
}
