using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>A monitor with locations is down when more than half of them say so.</summary>
internal sealed class LocationVote(LocationResultStore results, ITransaction transaction)
{
    /// <summary>Stores one location's result, and returns the verdict of all.</summary>
    public async Task<CheckResult> Cast(HealthMonitor monitor, CheckReport report)
    {
        var stored = await results.List(monitor.Id);
        var previous = stored.Find(result => result.LocationId == report.Location);
        var own = CreateResult(previous?.Id ?? transaction.NewId(), report);
        await results.Save(own);

        var others = stored.Where(result => result.Id != own.Id);
        var votes = others.Prepend(own).Where(result => HasVote(monitor, result)).ToList();
        var isDown = 2 * votes.Count(SaysDown) > votes.Count;

        // The verdict is worded by the first location that agrees with it.
        var agreeing = votes.Find(vote => SaysDown(vote) == isDown);
        if (agreeing is null || agreeing == own)
            return report.Result;
        return new CheckResult(agreeing.Status, agreeing.ErrorMessage, agreeing.StatusCode, agreeing.ResponseTime);
    }

    private static bool SaysDown(LocationResult vote) => vote.Status == CheckStatus.Down;

    // A location that is silent, or may not check, has no vote.
    private bool HasVote(HealthMonitor monitor, LocationResult result)
    {
        var maxAge = 2 * monitor.TimeBetweenChecks() + TimeSpan.FromSeconds(monitor.Timeout);
        var isRecent = transaction.Now - result.CheckedAt <= maxAge;
        return isRecent && result.Status != CheckStatus.NotChecked && monitor.RunsAt(result.LocationId);
    }

    private LocationResult CreateResult(string id, CheckReport report) =>
        new()
        {
            Id = id,
            MonitorId = report.Monitor.Id,
            LocationId = report.Location,
            LocationRegion = report.Region,
            CheckedAt = transaction.Now,
            Status = report.Result.Status,
            ResponseTime = report.Result.ResponseTime,
            StatusCode = report.Result.StatusCode,
            ErrorMessage = report.Result.ErrorMessage,
        };
}
