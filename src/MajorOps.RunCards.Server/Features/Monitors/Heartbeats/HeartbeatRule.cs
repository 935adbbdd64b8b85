using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>When a monitor that waits for pings is down.</summary>
internal sealed class HeartbeatRule(OutageStore outages, ITransaction transaction)
{
    public async Task<CheckResult> Judge(HealthMonitor monitor)
    {
        var lastPing = monitor.LastHeartbeatAt;
        var silentSince = lastPing > monitor.WatchedSince ? lastPing.Value : monitor.WatchedSince;
        var serverOutages = await outages.ListEndedAfter(silentSince);
        var probe = (PassiveProbe)Probe.ForType(monitor.Type);
        var deadline = probe.GetDeadline(monitor, silentSince, serverOutages);

        // Only a ping ends a downtime.
        if (transaction.Now > deadline || monitor.DownSince is not null)
            return CheckResult.Down(ExplainOverdue(lastPing));

        var hasBeenPinged = lastPing >= monitor.WatchedSince;
        return hasBeenPinged ? CheckResult.Up : CheckResult.NotChecked("It is waiting for its first ping.");
    }

    private static string ExplainOverdue(DateTimeOffset? lastPing) =>
        lastPing is { } last
            ? $"A ping is overdue. The last came on {Prose.DateAndTime(last)}."
            : "A ping is overdue, and none has ever come.";
}
