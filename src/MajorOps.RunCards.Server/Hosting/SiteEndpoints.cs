using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.WebConsole;
using MajorOps.RunCards.Site;
using Microsoft.AspNetCore.StaticFiles;

namespace MajorOps.RunCards.Server.Hosting;

internal static class SiteEndpoints
{
    private static readonly FileExtensionContentTypeProvider ContentTypes = new();

    public static readonly string[] Reading = [HttpMethods.Get, HttpMethods.Head];

    public static void MapSite(this WebApplication app)
    {
        // The sign-in page needs the theme, which holds no card.
        foreach (var file in (ThemeFile[])[Theme.Styles, Theme.Script, Theme.Icon, .. ConsolePage.Theme])
        {
            var hosted = new HostedFile(file.Bytes);
            app.MapMethods("/" + file.Path, Reading, (HttpContext http) => Send(http, file.Path, hosted)).AllowAnonymous();
        }
        app.MapMethods("/", Reading, (HttpContext http, HostedSite site) => Serve(http, site, "")).RequireAuthorization(Policies.ReadSite);
        app.MapMethods("/{first:regex(^(?!api$))}/{**rest}", Reading, (HttpContext http, HostedSite site) => Serve(http, site, http.Request.Path.Value![1..])).RequireAuthorization(Policies.ReadSite);
    }

    private static async Task<IResult> Serve(HttpContext http, HostedSite site, string path)
    {
        path = path.Length == 0 || path.EndsWith('/') ? path + "index.html" : path;

        // Pages link relatively, so a folder's address must end in a slash.
        if (site.Find(path + "/index.html") is not null)
            return Results.LocalRedirect($"~{http.Request.Path.ToUriComponent()}/");

        // A card saved a moment ago may not be built yet.
        if (site.Find(path) is null && path.StartsWith("cards/", StringComparison.Ordinal))
            await site.Refresh(http.RequestAborted);
        return site.Find(path) is { } file ? Send(http, path, file) : Results.NotFound();
    }

    private static IResult Send(HttpContext http, string path, HostedFile file)
    {
        http.Response.Headers.CacheControl = "private, no-cache";
        var type = ContentTypes.TryGetContentType(path, out var known) ? known : "application/octet-stream";
        return Results.Bytes(file.Content, type.StartsWith("text/", StringComparison.Ordinal) ? type + "; charset=utf-8" : type, entityTag: file.ETag);
    }
}
