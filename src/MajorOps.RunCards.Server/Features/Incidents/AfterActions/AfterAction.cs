namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>What was learned. Every incident can have one; <see cref="Required"/> says whether it must.</summary>
internal sealed record AfterAction
{
    public required string IncidentId { get; init; }

    public string? Summary { get; init; }

    public DateTimeOffset? CompletedAt { get; init; }

    public DateTimeOffset? DueAt { get; init; }

    public bool Required => DueAt is not null;

    public bool Overdue { get; init; }
}

[Edits(typeof(AfterAction))]
internal sealed record AfterActionChange(
    [Reads("text", 100_000)] string? Summary = null,
    DateTimeOffset? CompletedAt = null
);
