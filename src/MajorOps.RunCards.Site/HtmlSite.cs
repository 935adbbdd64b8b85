using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Pages;

namespace MajorOps.RunCards.Site;

/// <summary>Takes one finished file of a site. It is called from several threads.</summary>
internal delegate void SiteFileWriter(string path, byte[] content);

/// <summary>A file of the site, which is rendered when its content is asked for.</summary>
internal sealed record PlannedFile(string Path, Func<byte[]> Content);

/// <summary>Turns a catalog into the static site.</summary>
internal static class HtmlSite
{
    public static void Write(Catalog catalog, SiteFileWriter write)
    {
        var site = new SiteView(catalog);
        var serviceWorker = WriteAll(site, PlanFiles(site), write);
        write(ServiceWorkerBuilder.Path, serviceWorker);
    }

    /// <summary>Lists every file but the theme and the service worker, and renders none.</summary>
    public static List<PlannedFile> PlanFiles(SiteView site)
    {
        List<PlannedFile> files = [new(SearchIndex.Path, () => SearchIndex.Write(site.Catalog, site.Finder.Index))];

        foreach (var page in site.CreatePages())
            files.Add(new PlannedFile(page.Address, () => Html.RenderUtf8(page.RenderInLayout())));

        foreach (var asset in site.Catalog.Assets)
        {
            if (asset.Address != Theme.Icon.Path)
                files.Add(new PlannedFile(asset.Address, asset.File.ReadAllBytes));
        }
        return files;
    }

    /// <summary>Writes the files and the theme. Returns the service worker, which lists them.</summary>
    public static byte[] WriteAll(SiteView site, List<PlannedFile> files, SiteFileWriter write)
    {
        var offlineCopy = new ServiceWorkerBuilder(site.DataAsOf.ToString());
        Parallelism.ForEach(files.Count, index =>
        {
            var file = files[index];
            var content = file.Content();
            offlineCopy.Add(file.Path, content);
            write(file.Path, content);
        });

        ThemeFile[] themeFiles = [Theme.Styles, Theme.Script, Theme.Icon];
        foreach (var file in themeFiles)
        {
            offlineCopy.Add(file);
            write(file.Path, file.Bytes);
        }
        return offlineCopy.CreateServiceWorker();
    }
}
