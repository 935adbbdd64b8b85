using System.Collections.Concurrent;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Site;
using Microsoft.Net.Http.Headers;

namespace MajorOps.RunCards.Server.Hosting;

internal sealed record HostedFile(byte[] Content)
{
    public EntityTagHeaderValue ETag => field ??= new($"\"{Theme.Hash(Content)}\"");
}

/// <summary>The site, in memory, rebuilt when any card changes. A build becomes visible only when it is whole.</summary>
internal sealed class HostedSite(LiveCatalog live, Database database, ILogger<HostedSite> log) : BackgroundService
{
    private readonly SemaphoreSlim _building = new(1);
    private volatile ConcurrentDictionary<string, HostedFile> _files = [];
    private Edition? _built;
    private DateTimeOffset _restUntil;

    public HostedFile? Find(string path) => _files.GetValueOrDefault(path);

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await Refresh(cancellationToken);
        await base.StartAsync(cancellationToken);
    }

    public async Task Refresh(CancellationToken cancellation)
    {
        await _building.WaitAsync(cancellation);
        try
        {
            var edition = await database.Read(live.Current, cancellation);
            if (edition == _built)
                return;
            var files = new ConcurrentDictionary<string, HostedFile>();
            HtmlSite.Write(edition.Site, (path, content) => files[path] = new HostedFile(content));
            (_files, _built) = (files, edition);
        }
        finally
        {
            _building.Release();
        }
    }

    public override void Dispose()
    {
        _building.Dispose();
        base.Dispose();
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Repeat.Every(TimeSpan.FromSeconds(1), database.Clock, log, RefreshIfRested, stoppingToken);

    // Under a stream of saves, a large site would otherwise be rebuilt without a pause, and starve the API.
    private async Task RefreshIfRested(CancellationToken cancellation)
    {
        var start = database.Clock.GetUtcNow();
        if (start < _restUntil)
            return;
        await Refresh(cancellation);
        var end = database.Clock.GetUtcNow();
        _restUntil = end + (end - start);
    }
}
