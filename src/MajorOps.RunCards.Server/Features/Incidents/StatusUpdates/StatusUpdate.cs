using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Server.Features.Incidents;

[JsonConverter(typeof(CamelCaseEnum<UpdateSource>))]
internal enum UpdateSource
{
    Web,
    Api,
    Cli,
}

/// <summary>A MIM's word on how an incident stands.</summary>
internal sealed record StatusUpdate : ILogEntry
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required string Content { get; init; }

    public required Visibility Visibility { get; init; }

    public bool OnStatusPage { get; init; }

    public required string Author { get; init; }

    public required string AuthorId { get; init; }

    public required DateTimeOffset Timestamp { get; init; }

    public required UpdateSource Source { get; init; }
}

[Edits(typeof(StatusUpdate))]
internal sealed record NewStatusUpdate(
    [Reads("text", 20_000)] string Content,
    Visibility? Visibility = null,
    bool OnStatusPage = false,
    UpdateSource? Source = null
);
