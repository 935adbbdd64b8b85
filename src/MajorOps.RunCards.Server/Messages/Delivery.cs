using System.Text.Json.Serialization;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Messages;

[JsonConverter(typeof(CamelCaseEnum<DeliveryStatus>))]
internal enum DeliveryStatus
{
    Pending,
    Delivered,
    Failed,
}

/// <summary>One message on its way to one place.</summary>
internal sealed record Delivery
{
    public required string Id { get; init; }

    public required int Number { get; init; }

    public required string Channel { get; init; }

    public string? Recipient { get; init; }

    [JsonIgnore]
    public string Lane { get; init; } = "";

    public required string Event { get; init; }

    public string? IncidentId { get; init; }

    public required string Summary { get; init; }

    /// <summary>It may hold a link that works without signing in, so it is never shown.</summary>
    [JsonIgnore]
    public string Message { get; init; } = "";

    public required DeliveryStatus Status { get; init; }

    /// <summary>Of the last attempt.</summary>
    public string? Error { get; init; }

    [JsonIgnore]
    public int Failures { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    [JsonIgnore]
    public DateTimeOffset QueuedAt { get; init; }

    public DateTimeOffset? NextAttemptAt { get; init; }

    public DateTimeOffset? DeliveredAt { get; init; }

    [NotStored]
    public IReadOnlyList<Attempt> Attempts { get; init; } = [];
}

internal sealed record Attempt
{
    public required string Id { get; init; }

    public required string DeliveryId { get; init; }

    public required DateTimeOffset At { get; init; }

    public required int DurationMs { get; init; }

    public int? StatusCode { get; init; }

    public string? Error { get; init; }
}

internal sealed record DeliveryFilter(DeliveryStatus? Status = null, string? Channel = null, string? IncidentId = null);
