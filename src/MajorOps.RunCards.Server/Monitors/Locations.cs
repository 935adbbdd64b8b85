using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Monitors;

/// <summary>What one place last found.</summary>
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

internal static class Locations
{
    extension(Session db)
    {
        public Task<List<LocationResult>> LocationResultsOf(string monitorId) =>
            db.All<LocationResult>(
                "SELECT * FROM location_results WHERE monitor_id = @monitorId ORDER BY location_id",
                new { monitorId }
            );

        /// <summary>Stores one place's result, and returns the verdict of all. A place that is silent, or may not check, has no vote.</summary>
        public async Task<CheckResult> Vote(HealthMonitor monitor, Sighting sighting)
        {
            var (others, result) = (await db.LocationResultsOf(monitor.Id), sighting.Result);
            var own = await db.Put(
                "location_results",
                new LocationResult
                {
                    Id = others.Find(other => other.LocationId == sighting.Location)?.Id ?? db.NewId(),
                    MonitorId = monitor.Id,
                    LocationId = sighting.Location,
                    LocationRegion = sighting.Region,
                    CheckedAt = db.Now,
                    Status = result.Status,
                    ResponseTime = result.ResponseTime,
                    StatusCode = result.StatusCode,
                    ErrorMessage = result.ErrorMessage,
                }
            );
            var votes = others
                .Where(other => other.Id != own.Id)
                .Prepend(own)
                .Where(vote =>
                    vote.Status != CheckStatus.NotChecked
                    && monitor.RunsAt(vote.LocationId)
                    && db.Now - vote.CheckedAt <= 2 * monitor.Period() + TimeSpan.FromSeconds(monitor.Timeout)
                )
                .ToList();
            var isDown = 2 * votes.Count(vote => vote.Status == CheckStatus.Down) > votes.Count;
            return votes.Find(vote => vote.Status == CheckStatus.Down == isDown) is { } telling && telling != own
                ? new(telling.Status, telling.ErrorMessage, telling.StatusCode, telling.ResponseTime)
                : result;
        }
    }
}
