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
        var plan = HtmlSite.PlanFiles(site).ConvertAll(file => imagePaths.Contains(file.Path) ? ReadNow(file) : file);

        var files = new HostedFiles();
        files.AddRenderedOnce(ServiceWorkerBuilder.Path, () => HtmlSite.WriteAll(site, plan, (_, _) => { }));
        foreach (var file in plan)
        {
            // The home page and the search data grow with the whole site. A card's own page is cheap.
            var isSiteWide = file.Path.Count('/') < 2;
            if (isSiteWide)
                files.AddRenderedOnce(file.Path, file.Content);
            else
                files._renderers[file.Path] = () => Task.FromResult(new HostedFile(file.Content()));
        }

        return files;
    }

    public bool Contains(string path) => _renderers.ContainsKey(path);

    public async Task<HostedFile?> Find(string path) =>
        _renderers.TryGetValue(path, out var render) ? await render() : null;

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
