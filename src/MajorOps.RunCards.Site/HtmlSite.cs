using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Pages;

namespace MajorOps.RunCards.Site;

/// <summary>Takes one finished file of a site. It is called from several threads.</summary>
internal delegate void WriteFile(string path, byte[] content);

/// <summary>A catalog in, the static site out.</summary>
internal static class HtmlSite
{
    public static void Write(Catalog catalog, WriteFile write)
    {
        var site = new SiteView(catalog);
        write(OfflineCopy.Path, WriteAll(site, Plan(site), write));
    }

    /// <summary>Every file but the theme and the service worker. None is rendered until it is asked for.</summary>
    public static List<PlannedFile> Plan(SiteView site) =>
        [
            new(SearchIndex.Path, () => SearchIndex.Write(site.Catalog)),
            .. site.Pages().Select(page => new PlannedFile(page.Address, () => Html.RenderUtf8(page.InLayout()))),
            .. site
                .Catalog.Assets.Where(asset => asset.Address != Theme.Icon.Path)
                .Select(asset => new PlannedFile(asset.Address, asset.File.ReadAllBytes)),
        ];

    /// <summary>Returns the service worker, which lists them.</summary>
    public static byte[] WriteAll(SiteView site, List<PlannedFile> files, WriteFile write)
    {
        var offline = new OfflineCopy(site.TakenAt.ToString());
        Cores.Each(files.Count, index =>
        {
            var content = files[index].Content();
            offline.Add(files[index].Path, content);
            write(files[index].Path, content);
        });
        foreach (var file in new[] { Theme.Styles, Theme.Script, Theme.Icon })
        {
            offline.Add(file);
            write(file.Path, file.Bytes);
        }
        return offline.ServiceWorker();
    }
}

internal sealed record PlannedFile(string Path, Func<byte[]> Content);
