using MajorOps.RunCards.Integrations.Probes;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>
/// The scheduler's one transaction. It writes what has been found and claims what is due,
/// so that a check runs on one server only.
/// </summary>
internal sealed class CheckRound(
    MonitorStore monitors,
    ServerPulse pulse,
    HeartbeatRule heartbeats,
    CheckRecorder recorder,
    MonitorAlerter alerter,
    Prober prober,
    ITransaction transaction
)
{
    // Checks that were missed wait for their next turn, or a restart would start them all at once.
    private static readonly TimeSpan MaxLateness = TimeSpan.FromSeconds(10);

    /// <summary>Returns the monitors that this server should now probe.</summary>
    public async Task<List<HealthMonitor>> RecordAndClaim(ChecksInFlight inFlight, bool haveMonitorsChanged)
    {
        await pulse.Record(isStart: false);
        if (haveMonitorsChanged)
            await alerter.ClearOrphans();

        var freeSlots = prober.Settings.Concurrency - inFlight.RunningCount;
        var due = await monitors.ListDue(serverMayProbe: !prober.EgressGuard.AllowsNothing, freeSlots);
        await monitors.StartRounds(due, FindNextTurn);

        var reports = inFlight.TakeReports();
        foreach (var monitor in due.Where(monitor => monitor.IsPassive()))
        {
            var result = await heartbeats.Judge(monitor);
            reports.Add(new CheckReport(monitor, result, transaction.Now, monitor.NextCheckAt));
        }
        if (reports.Count > 0)
            await recorder.Record(reports);

        return due.FindAll(monitor => !monitor.IsPassive() && IsOnTime(monitor) && !inFlight.IsRunning(monitor.Id));
    }

    private bool IsOnTime(HealthMonitor monitor) => transaction.Now - monitor.NextCheckAt <= MaxLateness;

    private DateTimeOffset FindNextTurn(HealthMonitor monitor)
    {
        var dueAt = monitor.NextCheckAt!.Value;
        var interval = monitor.TimeBetweenChecks();
        var turnsMissed = Math.Floor((transaction.Now - dueAt) / interval);
        return dueAt + interval * (turnsMissed + 1);
    }
}
