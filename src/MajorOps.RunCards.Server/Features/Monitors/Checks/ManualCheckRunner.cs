using MajorOps.RunCards.Integrations.Probes;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Runs the checks that someone asks for, and holds no transaction while they wait.</summary>
internal sealed class ManualCheckRunner(
    TransactionRunner<MonitorReader> monitors,
    TransactionRunner<ManualCheckService> manualChecks,
    LinkChecker links,
    Prober prober,
    TimeProvider clock
)
{
    public async Task<Check> CheckMonitor(string id, CancellationToken cancellation)
    {
        var monitor = await monitors.Read(reader => reader.Get(id), cancellation);
        var reports = await ProbeAll([monitor], cancellation);
        var checks = await manualChecks.Write(service => service.Record(reports), cancellation);
        if (checks is not [var check])
            throw ProblemException.Conflict("The monitor is paused. Resume it first.");
        return check;
    }

    public async Task<CardChecks> CheckCard(string id, Caller caller, CancellationToken cancellation)
    {
        var target = await manualChecks.Read(service => service.GetCard(id), cancellation);
        var probing = ProbeAll(target.Monitors, cancellation);
        var checkingLinks = links.CheckAll(CardUrls.List(target.Card), cancellation);
        await Task.WhenAll(probing, checkingLinks);

        var reports = await probing;
        var linkChecks = await checkingLinks;
        return await manualChecks.Write(
            service => service.RecordForCard(target, reports, linkChecks, caller),
            cancellation
        );
    }

    private Task<CheckReport[]> ProbeAll(List<HealthMonitor> all, CancellationToken cancellation)
    {
        var startedAt = clock.GetUtcNow();
        var active = all.Where(monitor => monitor.Status == MonitorStatus.Active);
        return Task.WhenAll(active.Select(monitor => ProbeOne(monitor, startedAt, cancellation)));
    }

    private async Task<CheckReport> ProbeOne(HealthMonitor monitor, DateTimeOffset at, CancellationToken cancellation)
    {
        // One that waits for pings gets its real result when it is recorded.
        var result = monitor.IsPassive() ? CheckResult.Up : await prober.Run(monitor, cancellation);
        return new CheckReport(monitor, result, at);
    }
}
