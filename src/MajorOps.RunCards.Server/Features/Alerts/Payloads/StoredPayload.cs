using System.Text.Json.Serialization;
using MajorOps.RunCards.Integrations.Sources;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>Whether a payload has been read, and how that went.</summary>
[JsonConverter(typeof(CamelCaseEnum<PayloadStatus>))]
internal enum PayloadStatus
{
    Pending,
    Processed,
    Failed,
}

/// <summary>A request as a source sent it, without its credentials, and what came of it.</summary>
internal sealed record StoredPayload
{
    public required string Id { get; init; }

    public required long Number { get; init; }

    public required string Source { get; init; }

    public required DateTimeOffset ReceivedAt { get; init; }

    /// <summary>The source's, when it came.</summary>
    public required SourceMode Mode { get; init; }

    public required StringMap Headers { get; init; }

    public required StringMap Query { get; init; }

    /// <summary>In a list, only its start.</summary>
    public required string Body { get; init; }

    [NotStored]
    public string? Summary { get; init; }

    [NotStored]
    public string? Error { get; init; }

    [NotStored]
    public StringList? Log { get; init; }

    public PayloadStatus Status =>
        this switch
        {
            { Error: not null } => PayloadStatus.Failed,
            { Summary: null } => PayloadStatus.Pending,
            _ => PayloadStatus.Processed,
        };

    public Payload ToRequest() => new(Id, ReceivedAt, Body, Headers, Query);
}

/// <summary>A payload, and what its source's rules make of it.</summary>
internal sealed record PayloadReading(StoredPayload Payload, ParsedPayload Parsed);

/// <summary>Which payloads a list holds.</summary>
internal sealed record PayloadFilter(string? Source = null, PayloadStatus? Status = null)
{
    public static PayloadFilter Parse(string? source, string? status) =>
        new(source.NullIfEmpty()?.ToLowerInvariant(), QueryValues.ParseChoice<PayloadStatus>("status", status));
}

/// <summary>A mapping or script to try in place of the source's own.</summary>
[OptionalBody]
internal sealed record Preview([Reads("text", 200_000)] string? Rule = null);
