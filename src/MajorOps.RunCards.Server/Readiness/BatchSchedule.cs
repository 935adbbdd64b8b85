using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Hosting;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Readiness;

/// <summary>Runs the batch job one interval after its last run, by whichever process. The time is in the database, so a restart neither skips nor repeats it.</summary>
internal sealed class BatchSchedule(
    Database database,
    AgencySync sync,
    ServerSettings settings,
    ILogger<BatchSchedule> log
) : BackgroundService
{
    private readonly TimeSpan _interval = settings.Batch.Interval;

    // A new database gets its first scores soon, but not while the server is still starting.
    private readonly DateTimeOffset _firstRun =
        database.Clock.GetUtcNow() + new[] { settings.Batch.Interval, TimeSpan.FromMinutes(5) }.Min();

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Repeat.Every(
            new[] { _interval / 4, TimeSpan.FromSeconds(10) }.Min(),
            database.Clock,
            log,
            RunIfDue,
            stoppingToken
        );

    private Task RunIfDue(CancellationToken cancellation) =>
        database.RunOnce(
            Batch.Job,
            (last, now) => now >= (last + _interval ?? _firstRun),
            () => Batch.Run(database, sync.Files.Settings, null, cancellation),
            cancellation
        );
}
