using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Monitors;

/// <summary>What one place found of a monitor, as that was when the check began.</summary>
internal sealed record Sighting(
    HealthMonitor Monitor,
    CheckResult Result,
    DateTimeOffset At,
    DateTimeOffset? ScheduledAt = null,
    string Location = LocationResult.Local,
    string? Region = null
);

/// <summary>Writes results, from the scheduler, a request or another location, and all that follows from them.</summary>
internal sealed class Recorder(Session db, Lifecycle lifecycle)
{
    private static readonly TimeSpan BaselineKept = TimeSpan.FromMinutes(15);

    public async Task<List<Check>> Record(params IReadOnlyList<Sighting> sightings)
    {
        var (monitors, checks) = (await db.MonitorsById(sightings.Select(it => it.Monitor.Id)), new List<Check>());
        foreach (var sighting in sightings)
        {
            // It may have been deleted, paused or pointed elsewhere meanwhile.
            if (
                monitors.GetValueOrDefault(sighting.Monitor.Id) is not { Status: MonitorStatus.Active } monitor
                || (monitor.Type, monitor.Url) != (sighting.Monitor.Type, sighting.Monitor.Url)
            )
                continue;

            // A round is one check. Another location adds one only by changing the verdict, and "still not checked" is no news.
            var result =
                sighting.Result.IsNameUnknown && monitor.LastStatus is not (null or CheckStatus.NotChecked)
                    ? CheckResult.Down("The host's name is no longer known.")
                    : sighting.Result;
            result = monitor.CheckLocationsEnabled ? await db.Vote(monitor, sighting with { Result = result }) : result;
            if (
                result.Status == monitor.LastStatus
                && (
                    sighting.Location != LocationResult.Local
                    || (
                        result.Status == CheckStatus.NotChecked
                        && sighting.ScheduledAt is not null
                        && result.ErrorMessage == monitor.LastError
                    )
                )
            )
                continue;

            if (
                monitor.AnomalyDetectionEnabled
                && (monitor.SlowAbove is null || !(db.Now - monitor.BaselineAt < BaselineKept))
            )
                monitor = monitor with
                {
                    SlowAbove = (await Baseline.Of(db, monitor)).Baseline?.Threshold,
                    BaselineAt = db.Now,
                };
            checks.Add(await CheckOf(monitor, sighting, result));

            // A slow check must not undo what a later, quicker one found.
            monitors[monitor.Id] =
                sighting.At < monitor.LastCheckedAt && !monitor.CheckLocationsEnabled
                    ? monitor
                    : await new Alarm(db, lifecycle).Follow(await After(monitor, checks[^1]));
        }
        await db.PutAll("checks", checks);
        await db.PutAll("monitors", checks.Select(check => check.MonitorId).Distinct().Select(id => monitors[id]));
        return checks;
    }

    private async Task<Check> CheckOf(HealthMonitor monitor, Sighting sighting, CheckResult result)
    {
        var check = new Check
        {
            Id = db.NewId(),
            MonitorId = monitor.Id,
            ScheduledAt = sighting.ScheduledAt,
            CheckedAt = DateTimeOffset.FromUnixTimeMilliseconds(sighting.At.ToUnixTimeMilliseconds()),
            Status = result.Status,
            ResponseTime = result.ResponseTime,
            StatusCode = result.StatusCode,
            ErrorMessage = result.ErrorMessage,
            IsAnomaly =
                monitor.AnomalyDetectionEnabled
                && result.Status == CheckStatus.Up
                && result.ResponseTime > monitor.SlowAbove,
            StepResults = result.Steps is null ? null : ColumnTypes.ToJson(result.Steps),
        };
        if (monitor.CheckLocationsEnabled)
            await db.Run(
                "UPDATE location_results SET check_id = @Id WHERE monitor_id = @MonitorId",
                new { check.Id, check.MonitorId }
            );
        if (result.Steps is not null)
            await db.Run(
                "DELETE FROM screenshots WHERE monitor_id = @MonitorId AND status = @status",
                new { check.MonitorId, status = check.Status.Stored() }
            );
        foreach (var step in (result.Steps ?? []).Where(step => step.Screenshot is not null))
        {
            await db.Run(
                "INSERT INTO screenshots (check_id, step_order, monitor_id, status, image) VALUES (@Id, @StepOrder, @MonitorId, @status, @Screenshot)",
                new
                {
                    check.Id,
                    step.StepOrder,
                    check.MonitorId,
                    status = check.Status.Stored(),
                    step.Screenshot,
                }
            );
        }
        return check;
    }

    private async Task<HealthMonitor> After(HealthMonitor monitor, Check check)
    {
        var (isDown, isUp) = (check.Status == CheckStatus.Down, check.Status is CheckStatus.Up or CheckStatus.Warning);
        if (isDown && monitor.DownSince is null)
            await db.Add(
                "downtimes",
                new Downtime
                {
                    Id = db.NewId(),
                    MonitorId = monitor.Id,
                    StartedAt = check.CheckedAt,
                    Cause = check.ErrorMessage,
                }
            );
        else if (isUp && monitor.DownSince is { } since)
            await db.EndDowntime(monitor.Id, check.CheckedAt > since ? check.CheckedAt : since);
        return monitor with
        {
            LastStatus = check.Status,
            LastCheckedAt = check.CheckedAt,
            LastResponseTime = check.ResponseTime,
            LastStatusCode = check.StatusCode,
            LastError = check.ErrorMessage,
            DownCount = monitor.DownCount + (isDown ? 1 : 0),
            ConsecutiveFailures = isUp ? 0 : monitor.ConsecutiveFailures + (isDown ? 1 : 0),
            ConsecutiveAnomalies = check.IsAnomaly ? monitor.ConsecutiveAnomalies + 1 : 0,
            DownSince = isUp ? null : monitor.DownSince ?? (isDown ? check.CheckedAt : null),
        };
    }
}
