using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Server.Features.Incidents;

[JsonConverter(typeof(CamelCaseEnum<HypothesisStatus>))]
internal enum HypothesisStatus
{
    Active,
    Validated,
    Eliminated,
    Discarded,
}

/// <summary>A possible cause. The database refuses to delete one: what was ruled out is part of the lesson.</summary>
internal sealed record Hypothesis : IIncidentPart
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public string? RecoveryPathId { get; init; }

    public required string Title { get; init; }

    public required HypothesisStatus Status { get; init; }

    public string? Evidence { get; init; }

    public required string RaisedBy { get; init; }

    public required DateTimeOffset RaisedAt { get; init; }

    /// <summary>When it was validated or eliminated.</summary>
    public DateTimeOffset? ResolvedAt { get; init; }

    public string? Resolution { get; init; }
}

[Edits(typeof(Hypothesis))]
internal record HypothesisChange(
    [Reads("line", 500)] string? Title = null,
    [Reads("text", 20_000)] string? Evidence = null,
    [Reads("line")] string? RecoveryPathId = null,
    HypothesisStatus? Status = null,
    [Reads("text", 20_000)] string? Resolution = null
);

[Needs("title")]
internal sealed record NewHypothesis : HypothesisChange;
