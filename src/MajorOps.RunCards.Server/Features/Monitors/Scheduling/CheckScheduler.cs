using MajorOps.RunCards.Integrations.Probes;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Runs each monitor at its time. No transaction is open while a check waits.</summary>
internal sealed class CheckScheduler(
    TransactionRunner<CheckSchedule> schedule,
    TransactionRunner<CheckRound> rounds,
    TransactionRunner<ServerPulse> pulse,
    Prober prober,
    TimeProvider clock,
    ILogger<CheckScheduler> log
) : BackgroundService
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    private readonly ChecksInFlight _inFlight = new();
    private long _revision;

    // Before any request, so that none finds a heartbeat overdue for the time that the server was away.
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await pulse.Write(service => service.Record(isStart: true), cancellationToken);
        await base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await BackgroundLoop.Every(PollInterval, clock, log, StartDueChecks, stoppingToken);
        await _inFlight.WhenAllEnded().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task StartDueChecks(CancellationToken stopping)
    {
        _inFlight.RemoveEnded();
        var state = await schedule.Read(service => service.GetState(), stopping);
        var haveMonitorsChanged = state.Revision != _revision;
        if (!state.HasWork && !_inFlight.HasReports && !haveMonitorsChanged)
            return;

        var claimed = await rounds.Write(round => round.RecordAndClaim(_inFlight, haveMonitorsChanged), stopping);
        _revision = state.Revision;
        foreach (var monitor in claimed)
            _inFlight.Start(monitor.Id, () => RunCheck(monitor, stopping), stopping);
    }

    private async Task<CheckReport> RunCheck(HealthMonitor monitor, CancellationToken stopping)
    {
        var startedAt = clock.GetUtcNow();
        var result = await prober.Run(monitor, stopping);
        return new CheckReport(monitor, result, startedAt, monitor.NextCheckAt);
    }
}
