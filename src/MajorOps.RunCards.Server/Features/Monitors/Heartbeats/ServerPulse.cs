using MajorOps.RunCards.Integrations.Probes;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Notes that a server is listening, so that no job is blamed for a ping that none was there to hear.</summary>
internal sealed class ServerPulse(
    ScheduleStore schedules,
    OutageStore outages,
    MonitorStore monitors,
    ITransaction transaction
)
{
    private const string JobName = "listening";

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan MaxGap = TimeSpan.FromSeconds(15);

    public async Task<bool> IsDue()
    {
        var now = transaction.Now;
        var lastPulse = await schedules.LastRun(JobName);
        if (now - lastPulse < Interval)
            return false;
        return await monitors.HasPassive();
    }

    /// <summary>A start counts as an outage however short it was, and so does a long gap.</summary>
    public async Task Record(bool isStart)
    {
        var lastPulse = await schedules.LastRun(JobName);
        if (lastPulse is { } last && (isStart || transaction.Now - last > MaxGap))
            await outages.Add(new Outage(last, transaction.Now));
        await schedules.RecordRun(JobName);
    }
}
