using MajorOps.RunCards.Integrations.Probes;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The number of the newest change to a monitor, and whether anything is due.</summary>
internal sealed record ScheduleState(long Revision, bool HasWork);

/// <summary>Says whether the scheduler has anything to do. It is asked several times a second.</summary>
internal sealed class CheckSchedule(MonitorStore monitors, ServerPulse pulse, EventLog events, Prober prober)
{
    public async Task<ScheduleState> GetState()
    {
        var revision = await events.Revision("monitor");
        var hasWork = await monitors.HasDue(serverMayProbe: !prober.EgressGuard.AllowsNothing) || await pulse.IsDue();
        return new ScheduleState(revision, hasWork);
    }
}
