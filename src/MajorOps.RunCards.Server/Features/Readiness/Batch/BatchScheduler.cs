using Microsoft.Extensions.Options;

namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>
/// Runs the batch job one interval after its last run, by whichever process.
/// That time is in the database, so a restart neither skips nor repeats a run.
/// </summary>
internal sealed class BatchScheduler(
    BatchJob batch,
    JobRunner jobs,
    IOptions<BatchSettings> settings,
    TimeProvider clock,
    ILogger<BatchScheduler> log
) : BackgroundService
{
    private static readonly TimeSpan MaxFirstDelay = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan MaxPollInterval = TimeSpan.FromSeconds(10);

    private readonly DateTimeOffset _startedAt = clock.GetUtcNow();

    private TimeSpan Interval => settings.Value.Interval;

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var pollInterval = Shorter(Interval / 4, MaxPollInterval);
        return BackgroundLoop.Every(pollInterval, clock, log, RunIfDue, stoppingToken);
    }

    private Task RunIfDue(CancellationToken cancellation) =>
        jobs.RunIfDue(BatchJob.Name, IsDue, () => batch.Run(trialAt: null, cancellation), cancellation);

    private bool IsDue(DateTimeOffset? lastRun, DateTimeOffset now)
    {
        // A new database gets its first scores soon, but not while the server is still starting.
        if (lastRun is null)
            return now >= _startedAt + Shorter(Interval, MaxFirstDelay);

        return now >= lastRun + Interval;
    }

    private static TimeSpan Shorter(TimeSpan first, TimeSpan second) => first < second ? first : second;
}
