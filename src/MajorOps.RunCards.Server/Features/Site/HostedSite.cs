using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Site;

/// <summary>
/// Keeps the site's files current. They come from one <see cref="SiteSnapshot"/> at a time, so the site is never half
/// of two, and needs no database.
/// </summary>
internal sealed class HostedSite(TransactionRunner<LiveCatalog> catalog, TimeProvider clock, ILogger<HostedSite> log)
    : BackgroundService
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    private readonly SemaphoreSlim _refreshLock = new(1);
    private volatile HostedFiles _files = HostedFiles.None;
    private SiteSnapshot? _shown;
    private DateTimeOffset _restUntil;

    public HostedFiles Files => _files;

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await Refresh(cancellationToken);
        await base.StartAsync(cancellationToken);
    }

    public async Task Refresh(CancellationToken cancellation)
    {
        await _refreshLock.WaitAsync(cancellation);
        try
        {
            var snapshot = await catalog.Read(live => live.Current(), cancellation);
            if (ReferenceEquals(snapshot, _shown))
                return;

            _files = HostedFiles.From(snapshot.Site);
            _shown = snapshot;
        }
        finally
        {
            _refreshLock.Release();
        }
    }

    public override void Dispose()
    {
        _refreshLock.Dispose();
        base.Dispose();
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        BackgroundLoop.Every(PollInterval, clock, log, RefreshIfRested, stoppingToken);

    // Under a stream of saves, a large catalog would otherwise be loaded without a pause, and starve the API.
    private async Task RefreshIfRested(CancellationToken cancellation)
    {
        var start = clock.GetUtcNow();
        if (start < _restUntil)
            return;

        await Refresh(cancellation);
        var end = clock.GetUtcNow();
        _restUntil = end + (end - start);
    }
}
