using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Writes results, from the scheduler, a request or another location, and all that follows.</summary>
internal sealed class CheckRecorder(
    MonitorStore monitorStore,
    CheckStore checkStore,
    DowntimeStore downtimes,
    ScreenshotStore screenshots,
    LocationResultStore locationResults,
    LocationVote vote,
    BaselineService baselines,
    MonitorAlerter alerter,
    ITransaction transaction
)
{
    /// <summary>Returns the checks that it added. Some reports add none.</summary>
    public async Task<List<Check>> Record(params IReadOnlyList<CheckReport> reports)
    {
        var monitors = await monitorStore.FindByIds(reports.Select(report => report.Monitor.Id));
        var checks = new List<Check>();
        foreach (var report in reports)
        {
            // It may have been deleted, paused or pointed elsewhere meanwhile.
            var monitor = monitors.GetValueOrDefault(report.Monitor.Id);
            if (monitor is not { Status: MonitorStatus.Active } || !monitor.HasSameTarget(report.Monitor))
                continue;

            var result = await DecideResult(monitor, report);
            if (AddsNothing(monitor, report, result))
                continue;

            monitor = await baselines.RefreshThreshold(monitor);
            var check = CreateCheck(monitor, report, result);
            await SaveDetails(monitor, check, result);
            checks.Add(check);

            // A slow check must not undo what a later, quicker one found.
            var isOvertaken = report.At < monitor.LastCheckedAt && !monitor.CheckLocationsEnabled;
            monitors[monitor.Id] = isOvertaken ? monitor : await ApplyCheck(monitor, check);
        }

        var checkedIds = checks.Select(check => check.MonitorId).Distinct();
        await checkStore.SaveAll(checks);
        await monitorStore.SaveAll(checkedIds.Select(id => monitors[id]));
        return checks;
    }

    private static bool AddsNothing(HealthMonitor monitor, CheckReport report, CheckResult result)
    {
        if (result.Status != monitor.LastStatus)
            return false;

        // A round is one check. Another location adds one only by changing the verdict.
        if (report.Location != LocationResult.Local)
            return true;

        var isStillNotChecked = result.Status == CheckStatus.NotChecked && result.ErrorMessage == monitor.LastError;
        return isStillNotChecked && report.ScheduledAt is not null;
    }

    private static HealthMonitor WithLastResult(HealthMonitor monitor, Check check) =>
        monitor with
        {
            LastStatus = check.Status,
            LastCheckedAt = check.CheckedAt,
            LastResponseTime = check.ResponseTime,
            LastStatusCode = check.StatusCode,
            LastError = check.ErrorMessage,
            ConsecutiveAnomalies = check.IsAnomaly ? monitor.ConsecutiveAnomalies + 1 : 0,
        };

    private async Task<CheckResult> DecideResult(HealthMonitor monitor, CheckReport report)
    {
        var result = report.Result;
        var wasChecked = monitor.LastStatus is not (null or CheckStatus.NotChecked);
        if (result.IsNameUnknown && wasChecked)
            result = CheckResult.Down("The host's name is no longer known.");

        return monitor.CheckLocationsEnabled ? await vote.Cast(monitor, report with { Result = result }) : result;
    }

    private Check CreateCheck(HealthMonitor monitor, CheckReport report, CheckResult result)
    {
        var isSlow = result.Status == CheckStatus.Up && result.ResponseTime > monitor.SlowAbove;
        return new Check
        {
            Id = transaction.NewId(),
            MonitorId = monitor.Id,
            ScheduledAt = report.ScheduledAt,
            CheckedAt = report.At.ToStoredPrecision(),
            Status = result.Status,
            ResponseTime = result.ResponseTime,
            StatusCode = result.StatusCode,
            ErrorMessage = result.ErrorMessage,
            IsAnomaly = monitor.AnomalyDetectionEnabled && isSlow,
            StepResults = result.Steps is null ? null : StoredJson.Write(result.Steps),
        };
    }

    private async Task SaveDetails(HealthMonitor monitor, Check check, CheckResult result)
    {
        if (monitor.CheckLocationsEnabled)
            await locationResults.LinkToCheck(check);
        if (result.Steps is not null)
            await screenshots.Replace(check, result.Steps);
    }

    private async Task<HealthMonitor> ApplyCheck(HealthMonitor monitor, Check check)
    {
        monitor = WithLastResult(monitor, check);
        if (check.Status == CheckStatus.Down)
            monitor = await CountFailure(monitor, check);
        else if (check.IsUp())
            monitor = await EndFailures(monitor, check);
        return await alerter.RaiseOrClear(monitor);
    }

    private async Task<HealthMonitor> CountFailure(HealthMonitor monitor, Check check)
    {
        if (monitor.DownSince is null)
        {
            var downtime = new Downtime
            {
                Id = transaction.NewId(),
                MonitorId = monitor.Id,
                StartedAt = check.CheckedAt,
                Cause = check.ErrorMessage,
            };
            await downtimes.Add(downtime);
        }
        return monitor with
        {
            DownCount = monitor.DownCount + 1,
            ConsecutiveFailures = monitor.ConsecutiveFailures + 1,
            DownSince = monitor.DownSince ?? check.CheckedAt,
        };
    }

    private async Task<HealthMonitor> EndFailures(HealthMonitor monitor, Check check)
    {
        if (monitor.DownSince is { } since)
            await downtimes.End(monitor.Id, check.CheckedAt > since ? check.CheckedAt : since);
        return monitor with { ConsecutiveFailures = 0, DownSince = null };
    }
}
