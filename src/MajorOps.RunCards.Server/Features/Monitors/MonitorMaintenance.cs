using MajorOps.RunCards.Integrations.Probes;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Runs the roll-up of old checks and the checks of cards' links, each on one server at a time.</summary>
internal sealed class MonitorMaintenance(
    RollUpJob rollUp,
    LinkChecker links,
    Prober prober,
    JobRunner jobs,
    TimeProvider clock,
    ILogger<MonitorMaintenance> log
) : BackgroundService
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan RollUpInterval = TimeSpan.FromHours(1);
    private static readonly TimeSpan LinkInterval = TimeSpan.FromMinutes(1);

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var rollingUp = RunEvery(RollUpInterval, "roll-up", rollUp.Run, stoppingToken);
        if (prober.EgressGuard.AllowsNothing)
            return rollingUp;

        var checkingLinks = RunEvery(LinkInterval, "links", links.CheckDue, stoppingToken);
        return Task.WhenAll(rollingUp, checkingLinks);
    }

    private Task RunEvery(TimeSpan interval, string job, Func<CancellationToken, Task> work, CancellationToken stopping)
    {
        return BackgroundLoop.Every(PollInterval, clock, log, RunIfDue, stopping);

        Task RunIfDue(CancellationToken cancellation) =>
            jobs.RunIfDue(job, IsDue, () => work(cancellation), cancellation);

        bool IsDue(DateTimeOffset? lastRun, DateTimeOffset now) => lastRun is null || now - lastRun >= interval;
    }
}
