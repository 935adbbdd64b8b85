using System.Text;
using MajorOps.RunCards.Site;
using MajorOps.RunCards.Site.Pages;

namespace MajorOps.RunCards.Server.Features.Site;

/// <summary>Answers a request for one of the hosted site's files.</summary>
internal sealed class SiteFileServer(HostedSite site, ReadCache cache, TransactionRunner<HealthPanelReader> panels)
{
    public async Task<IResult> Serve(HttpContext http)
    {
        var path = FilePathOf(http.Request.Path);

        // Pages link relatively, so a folder's address must end in a slash.
        if (site.Files.Contains($"{path}/index.html"))
            return Results.LocalRedirect($"~{http.Request.Path.ToUriComponent()}/");

        // A card saved a moment ago may not be loaded yet.
        if (!site.Files.Contains(path) && path.StartsWith("cards/", StringComparison.Ordinal))
            await site.Refresh(http.RequestAborted);

        var file = await site.Files.Find(path);
        if (file is null)
            return Results.NotFound();

        if (path.Split('/') is ["cards", var cardId, "index.html"])
            file = await AddHealth(file, cardId);
        return file.ToResult(http.Response, path);
    }

    private static string FilePathOf(PathString address)
    {
        var path = address.HasValue ? address.Value[1..] : "";
        var isFolder = path.Length == 0 || path.EndsWith('/');
        return isFolder ? $"{path}index.html" : path;
    }

    // Health changes too often to build the site for. The card must not wait for it.
    private async Task<HostedFile> AddHealth(HostedFile page, string cardId)
    {
        var panel = await cache.OrFallback(() => panels.Read(reader => reader.Find(cardId)), () => null);
        if (panel is null)
            return page;

        var html = Encoding.UTF8.GetString(page.Content);
        var withHealth = html.Replace(HealthPanel.Placeholder, Html.Render(panel.CreateCardSection()));
        return new HostedFile(Encoding.UTF8.GetBytes(withHealth));
    }
}
