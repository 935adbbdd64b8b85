using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Pages;

namespace MajorOps.RunCards.Site;

/// <summary>Takes one finished file of a site. It is called from several threads.</summary>
internal delegate void WriteFile(string path, byte[] content);

/// <summary>A catalog in, the static site out.</summary>
internal static class HtmlSite
{
    public static void Write(Catalog catalog, WriteFile write) => Write(new SiteView(catalog), write);

    public static void Write(SiteView site, WriteFile write)
    {
        var (catalog, offline) = (site.Catalog, new OfflineCopy(site.TakenAt.ToString()));
        List<PlannedFile> files =
        [
            new(SearchIndex.Path, () => SearchIndex.Write(catalog)),
            .. site.Pages().Select(page => new PlannedFile(page.Address, () => Html.RenderUtf8(page.InLayout()))),
            .. catalog.Assets.Where(asset => asset.Address != Theme.Icon.Path).Select(asset => new PlannedFile(asset.Address, asset.File.ReadAllBytes)),
        ];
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
        write(OfflineCopy.Path, offline.ServiceWorker());
    }

    private sealed record PlannedFile(string Path, Func<byte[]> Content);
}
