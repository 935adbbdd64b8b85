namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Stores the changes that people and cards make to monitors, with their events. It checks nothing.</summary>
internal sealed class MonitorWriter(
    MonitorStore monitors,
    DowntimeStore downtimes,
    LocationResultStore locationResults,
    EventLog events,
    ITransaction transaction
)
{
    /// <summary>Not for results, which <see cref="CheckRecorder"/> writes.</summary>
    public async Task<HealthMonitor> Save(HealthMonitor monitor, string actor)
    {
        var saved = monitor with { UpdatedAt = transaction.Now };
        await events.Record("monitor.saved", monitor.Id, actor);
        await monitors.Save(saved);
        return saved;
    }

    public async Task Delete(HealthMonitor monitor, string actor)
    {
        await monitors.Delete(monitor.Id);
        await events.Record("monitor.deleted", monitor.Id, actor);
    }

    public async Task<HealthMonitor> SetStatus(
        HealthMonitor monitor,
        MonitorStatus status,
        string actor,
        bool isPausedByCard = false
    )
    {
        if (monitor.Status == status)
            return monitor;

        var reset = await ResetFindings(monitor);
        var changed = reset with { Status = status, IsPausedByCard = isPausedByCard };
        return await Save(changed.StartedAt(transaction.Now), actor);
    }

    /// <summary>
    /// What it had found no longer holds, because it was paused or pointed elsewhere. The scheduler clears its alerts.
    /// </summary>
    public async Task<HealthMonitor> ResetFindings(HealthMonitor monitor)
    {
        await downtimes.End(monitor.Id, transaction.Now);
        await locationResults.DeleteAll(monitor.Id);
        return monitor with
        {
            ConsecutiveFailures = 0,
            ConsecutiveAnomalies = 0,
            DownSince = null,
            IsAlerting = false,
            IsWarning = false,
            AlertedAt = null,
            SlowAbove = null,
            BaselineAt = null,
        };
    }
}
