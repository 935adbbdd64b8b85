namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>A report to stakeholders and executives. Every role reads all of it, and it cannot be changed.</summary>
internal sealed record Milestone : IIncidentPart
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required int Sequence { get; init; }

    public required string Title { get; init; }

    public required string Body { get; init; }

    public required IncidentStatus StatusAtCut { get; init; }

    public DateTimeOffset? NextUpdateEta { get; init; }

    public required string CutBy { get; init; }

    public required DateTimeOffset CutAt { get; init; }

    public required bool IsResolution { get; init; }
}

/// <summary>Without <paramref name="MicroUpdateIds"/>, it captures every note that no milestone has yet.</summary>
[Edits(typeof(Milestone))]
internal sealed record NewMilestone(
    [Reads("line", 300)] string Title,
    [Reads("text", 20_000)] string Body,
    DateTimeOffset? NextUpdateEta = null,
    bool? IsResolution = null,
    [Reads("line")] IReadOnlyList<string>? MicroUpdateIds = null
);

/// <summary>
/// Text to start from, the Tier 2 card that it came from, and the newest of the notes that would be captured.
/// </summary>
internal sealed record MilestoneDraft(
    string Title,
    string Body,
    string? RunCardId,
    int Uncaptured,
    IReadOnlyList<MicroUpdate> MicroUpdates
);
