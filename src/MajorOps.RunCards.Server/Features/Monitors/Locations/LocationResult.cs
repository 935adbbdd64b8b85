using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>What one location last found.</summary>
internal sealed record LocationResult
{
    /// <summary>The server itself.</summary>
    public const string Local = "local";

    public required string Id { get; init; }

    public required string MonitorId { get; init; }

    /// <summary>The check that it last counted in.</summary>
    public string? CheckId { get; init; }

    public required string LocationId { get; init; }

    public string LocationName => LocationId;

    public string? LocationRegion { get; init; }

    public bool IsLocal => LocationId == Local;

    public required DateTimeOffset CheckedAt { get; init; }

    public required CheckStatus Status { get; init; }

    public int? ResponseTime { get; init; }

    public int? StatusCode { get; init; }

    public string? ErrorMessage { get; init; }
}
