using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Server.Features.Incidents;

[JsonConverter(typeof(CamelCaseEnum<MicroUpdateSource>))]
internal enum MicroUpdateSource
{
    Bridge,
    Tool,
    System,
}

/// <summary>A quick note by anyone on the incident. It is always internal.</summary>
internal sealed record MicroUpdate : ILogEntry
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public string? RecoveryPathId { get; init; }

    /// <summary>The milestone that captured it.</summary>
    public string? MilestoneId { get; init; }

    public required string Content { get; init; }

    public required string Author { get; init; }

    public required DateTimeOffset Timestamp { get; init; }

    public required MicroUpdateSource Source { get; init; }
}

[Edits(typeof(MicroUpdate))]
internal sealed record NewMicroUpdate(
    [Reads("text", 10_000)] string Content,
    [Reads("line")] string? RecoveryPathId = null,
    MicroUpdateSource? Source = null,
    DateTimeOffset? Timestamp = null
);
