namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>A line as leaders were told it. The database refuses to change or delete these.</summary>
internal sealed record PublishedLine
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required int Sequence { get; init; }

    public required string PostureId { get; init; }

    public required string Line { get; init; }

    public string? Context { get; init; }

    public required string PublishedBy { get; init; }

    public required DateTimeOffset PublishedAt { get; init; }
}
