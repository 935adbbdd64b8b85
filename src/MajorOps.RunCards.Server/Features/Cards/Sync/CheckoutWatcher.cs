using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.History;
using Microsoft.Extensions.Options;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>
/// Syncs when the checkout changes, and pulls on a schedule.
/// It polls, because file events are lost on network drives and in containers.
/// </summary>
internal sealed class CheckoutWatcher(
    CardRepository repository,
    RepositoryFiles files,
    AgencySync sync,
    TransactionRunner<EventLog> runner,
    IOptions<CardsSettings> settings,
    TimeProvider clock,
    ILogger<CheckoutWatcher> log
) : BackgroundService
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    // A review dated tomorrow starts to count without any file changing.
    private static readonly TimeSpan MaxTimeBetweenSyncs = TimeSpan.FromHours(1);

    private readonly List<string> _gitPaths = new GitCheckout(repository).ListStateFiles();
    private int? _syncedFingerprint;

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await SyncIfChanged(cancellationToken);
        await base.StartAsync(cancellationToken);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var watching = BackgroundLoop.Every(PollInterval, clock, log, SyncIfChanged, stoppingToken);
        var pulling = BackgroundLoop.Every(settings.Value.PullInterval, clock, log, PullAndSync, stoppingToken);
        return Task.WhenAll(watching, pulling);
    }

    private Task PullAndSync(CancellationToken cancellation) => sync.Run(pull: true, force: false, cancellation);

    private async Task SyncIfChanged(CancellationToken cancellation)
    {
        var fingerprint = await TakeFingerprint(cancellation);
        var sinceLastSync = clock.GetUtcNow() - files.Catalog.Now;
        if (fingerprint == _syncedFingerprint && sinceLastSync < MaxTimeBetweenSyncs)
            return;

        await sync.Run(pull: false, force: false, cancellation);
        _syncedFingerprint = fingerprint;
    }

    private async Task<int> TakeFingerprint(CancellationToken cancellation)
    {
        // A restored database has the agencies of its own day, so a restore counts as a change.
        var restoreRevision = await runner.Read(events => events.Revision(EventLog.DatabaseTopic), cancellation);
        var hash = new HashCode();
        hash.Add(restoreRevision);

        var gitFiles = _gitPaths.Select(path => new FileInfo(path));
        foreach (var file in repository.EnumerateFiles().Concat(gitFiles).Where(file => file.Exists))
        {
            hash.Add(file.FullName);
            hash.Add(file.Length);
            hash.Add(file.LastWriteTimeUtc);
        }
        return hash.ToHashCode();
    }
}
