using MajorOps.RunCards.Site;
using MajorOps.RunCards.Site.Pages;

namespace MajorOps.RunCards.Server.Features.Site;

/// <summary>The files of one version of the site. A page is rendered when it is asked for.</summary>
internal sealed class HostedFiles
{
    private readonly Dictionary<string, Func<Task<HostedFile>>> _renderers = [];

    public static HostedFiles None { get; } = new();

    public static HostedFiles From(SiteView site)
    {
        var imagePaths = site.Catalog.Assets.Select(asset => asset.Address).ToHashSet();
        var plan = HtmlSite
            .PlanFiles(site)
            .Select(file => imagePaths.Contains(file.Path) ? ReadNow(file) : file)
            .Select(file => IsSiteWide(file) ? KeepOnceRendered(file) : file)
            .ToList();

        var files = new HostedFiles();
        files.AddRenderedOnce(ServiceWorkerBuilder.Path, () => HtmlSite.WriteAll(site, plan, (_, _) => { }));
        foreach (var file in plan)
        {
            if (IsSiteWide(file))
                files.AddRenderedOnce(file.Path, file.Content);
            else
                files._renderers[file.Path] = () => Task.FromResult(new HostedFile(file.Content()));
        }

        return files;
    }

    public bool Contains(string path) => _renderers.ContainsKey(path);

    public async Task<HostedFile?> Find(string path) =>
        _renderers.TryGetValue(path, out var render) ? await render() : null;

    // The home page and the search data grow with the whole site. A card's own page is cheap.
    private static bool IsSiteWide(PlannedFile file) => file.Path.Count('/') < 2;

    // The service worker needs these too, for their hashes.
    private static PlannedFile KeepOnceRendered(PlannedFile file)
    {
        var content = new Lazy<byte[]>(file.Content);
        return file with { Content = () => content.Value };
    }

    // The checkout may have moved on by the time that an image is asked for.
    private static PlannedFile ReadNow(PlannedFile file)
    {
        var bytes = file.Content();
        return file with { Content = () => bytes };
    }

    private void AddRenderedOnce(string path, Func<byte[]> render)
    {
        var file = new Lazy<Task<HostedFile>>(() => Parallelism.RunOnOwnThread(() => new HostedFile(render())));
        _renderers[path] = () => file.Value;
    }
}
