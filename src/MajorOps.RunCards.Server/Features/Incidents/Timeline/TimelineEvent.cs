using System.Text.Json.Serialization;
using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Server.Features.Incidents;

[JsonConverter(typeof(CamelCaseEnum<TimelineEventType>))]
internal enum TimelineEventType
{
    Phase,
    Update,
    Command,
    Alert,
    Action,
}

/// <summary>An entry of the timeline. The database refuses to change or delete these.</summary>
internal sealed record TimelineEvent : ILogEntry
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required TimelineEventType Type { get; init; }

    public required string Title { get; init; }

    public string? Description { get; init; }

    public required string Actor { get; init; }

    public required DateTimeOffset Timestamp { get; init; }

    public required Visibility Visibility { get; init; }

    public Phase? PhaseNumber { get; init; }
}

[Edits(typeof(TimelineEvent))]
internal sealed record NewTimelineEvent(
    [Reads("line", 300)] string Title,
    [Reads("text", 20_000)] string? Description = null,
    TimelineEventType? Type = null,
    Visibility? Visibility = null,
    DateTimeOffset? Timestamp = null
);
