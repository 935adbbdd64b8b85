using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.History;
using MajorOps.RunCards.Server.Hosting;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Agencies;

/// <summary>Syncs when the checkout changes, and pulls on a schedule. It polls, because file events are lost on network drives and in containers.</summary>
internal sealed class CardWatcher(
    CardRepository repository,
    AgencySync sync,
    Database database,
    ServerSettings settings,
    TimeProvider clock,
    ILogger<CardWatcher> log
) : BackgroundService
{
    // A review dated tomorrow starts to count without any file changing.
    private static readonly TimeSpan LongestKept = TimeSpan.FromHours(1);

    private readonly List<string> _gitFiles = new Checkout(repository).Witnesses();
    private int? _fingerprint;

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await SyncIfChanged(cancellationToken);
        await base.StartAsync(cancellationToken);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(
            Repeat.Every(TimeSpan.FromSeconds(1), clock, log, SyncIfChanged, stoppingToken),
            Repeat.Every(
                settings.Cards.PullInterval,
                clock,
                log,
                cancellation => sync.Run(pull: true, force: false, cancellation),
                stoppingToken
            )
        );

    private async Task SyncIfChanged(CancellationToken cancellation)
    {
        // A restored database has the agencies of its own day.
        var hash = new HashCode();
        hash.Add(await database.Read(db => db.Revision(Backups.Topic), cancellation));
        foreach (
            var file in repository
                .EnumerateFiles()
                .Concat(_gitFiles.Select(path => new FileInfo(path)))
                .Where(file => file.Exists)
        )
            hash.Add((file.FullName, file.Length, file.LastWriteTimeUtc));
        var fingerprint = hash.ToHashCode();
        if (fingerprint == _fingerprint && clock.GetUtcNow() - sync.Files.Now < LongestKept)
            return;
        await sync.Run(pull: false, force: false, cancellation);
        _fingerprint = fingerprint;
    }
}
