namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>A responder's own line, set against a proposal.</summary>
internal sealed record Objection
{
    public required string Id { get; init; }

    public required string PostureId { get; init; }

    public required string Line { get; init; }

    public string? Reason { get; init; }

    public required string Author { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public DateTimeOffset? WithdrawnAt { get; init; }
}

internal sealed record NewObjection([Reads("exposure")] string Line, [Reads("line", 500)] string? Reason = null);
