using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Site;
using Microsoft.Net.Http.Headers;

namespace MajorOps.RunCards.Server.Hosting;

internal sealed record HostedFile(byte[] Content)
{
    public EntityTagHeaderValue ETag => field ??= new($"\"{Theme.Hash(Content)}\"");
}

/// <summary>The site, from one <see cref="Edition"/> at a time, so it is never half of two and needs no database. A page is rendered when it is asked for.</summary>
internal sealed class HostedSite(LiveCatalog live, Database database, ILogger<HostedSite> log) : BackgroundService
{
    private readonly SemaphoreSlim _loading = new(1);
    private volatile Dictionary<string, Func<Task<HostedFile>>> _files = [];
    private Edition? _shown;
    private DateTimeOffset _restUntil;

    public bool Has(string path) => _files.ContainsKey(path);

    public async Task<HostedFile?> Find(string path) =>
        _files.TryGetValue(path, out var render) ? await render() : null;

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await Refresh(cancellationToken);
        await base.StartAsync(cancellationToken);
    }

    public async Task Refresh(CancellationToken cancellation)
    {
        await _loading.WaitAsync(cancellation);
        try
        {
            var edition = await database.Read(live.Current, cancellation);
            if (edition != _shown)
                (_files, _shown) = (FilesOf(edition.Site), edition);
        }
        finally
        {
            _loading.Release();
        }
    }

    public override void Dispose()
    {
        _loading.Dispose();
        base.Dispose();
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Repeat.Every(TimeSpan.FromSeconds(1), database.Clock, log, RefreshIfRested, stoppingToken);

    private static Dictionary<string, Func<Task<HostedFile>>> FilesOf(Site.Pages.SiteView site)
    {
        // Images are read now, because the checkout may move on.
        var images = site.Catalog.Assets.Select(asset => asset.Address).ToHashSet();
        var plan = HtmlSite
            .Plan(site)
            .ConvertAll(file =>
                images.Contains(file.Path) && file.Content() is var bytes ? file with { Content = () => bytes } : file
            );
        var files = new Dictionary<string, Func<Task<HostedFile>>>
        {
            [OfflineCopy.Path] = Once(() => HtmlSite.WriteAll(site, plan, (_, _) => { })),
        };
        foreach (var (path, content) in plan)
            files[path] = path.Count('/') < 2 ? Once(content) : () => Task.FromResult(new HostedFile(content()));
        return files;
    }

    // For the home page, the search data and the offline list, which grow with the whole site.
    private static Func<Task<HostedFile>> Once(Func<byte[]> render)
    {
        var file = new Lazy<Task<HostedFile>>(() => Cores.InBackground(() => new HostedFile(render())));
        return () => file.Value;
    }

    // Under a stream of saves, a large catalog would otherwise be loaded without a pause, and starve the API.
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
