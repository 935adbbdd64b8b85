using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>One message on its way to one place.</summary>
internal sealed record Delivery
{
    public required string Id { get; init; }

    public required int Number { get; init; }

    public required string Channel { get; init; }

    public string? Recipient { get; init; }

    /// <summary>Deliveries that share a channel and a lane are sent in order.</summary>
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

    /// <summary>When it was created, or last retried by hand.</summary>
    [JsonIgnore]
    public DateTimeOffset QueuedAt { get; init; }

    public DateTimeOffset? NextAttemptAt { get; init; }

    public DateTimeOffset? DeliveredAt { get; init; }

    [NotStored]
    public IReadOnlyList<Attempt> Attempts { get; init; } = [];
}

/// <summary>One try at sending a delivery.</summary>
internal sealed record Attempt
{
    public required string Id { get; init; }

    public required string DeliveryId { get; init; }

    public required DateTimeOffset At { get; init; }

    public required int DurationMs { get; init; }

    public int? StatusCode { get; init; }

    public string? Error { get; init; }
}

/// <summary>How far a delivery has got. A failed one is tried again only by hand.</summary>
[JsonConverter(typeof(CamelCaseEnum<DeliveryStatus>))]
internal enum DeliveryStatus
{
    Pending,
    Delivered,
    Failed,
}

/// <summary>Which deliveries to list.</summary>
internal sealed record DeliveryFilter(DeliveryStatus? Status = null, string? Channel = null, string? IncidentId = null);
