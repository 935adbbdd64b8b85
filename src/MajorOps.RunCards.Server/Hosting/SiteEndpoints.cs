using System.Text;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Monitors;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Server.WebConsole;
using MajorOps.RunCards.Site;
using MajorOps.RunCards.Site.Pages;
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
            app.MapMethods("/" + file.Path, Reading, (HttpContext http) => Send(http, file.Path, hosted))
                .AllowAnonymous();
        }
        app.MapMethods("/", Reading, (HttpContext http, HostedSite site) => Serve(http, site, ""))
            .RequireAuthorization(Policies.ReadSite)
            .WithMetadata(new WorksWithoutDatabase());
        app.MapMethods("/{first:regex(^(?!api$))}/{**rest}", Reading, (HttpContext http, HostedSite site) =>
                Serve(http, site, http.Request.Path.Value![1..])
            )
            .RequireAuthorization(Policies.ReadSite)
            .WithMetadata(new WorksWithoutDatabase());
    }

    private static async Task<IResult> Serve(HttpContext http, HostedSite site, string path)
    {
        path = path.Length == 0 || path.EndsWith('/') ? path + "index.html" : path;

        // Pages link relatively, so a folder's address must end in a slash.
        if (site.Has(path + "/index.html"))
            return Results.LocalRedirect($"~{http.Request.Path.ToUriComponent()}/");

        // A card saved a moment ago may not be loaded yet.
        if (!site.Has(path) && path.StartsWith("cards/", StringComparison.Ordinal))
            await site.Refresh(http.RequestAborted);
        return await site.Find(path) is { } file
            ? Send(
                http,
                path,
                path.Split('/') is ["cards", var id, "index.html"] ? await WithHealth(http, id, file) : file
            )
            : Results.NotFound();
    }

    // Health changes too often to build the site for. The card must not wait for it.
    private static async Task<HostedFile> WithHealth(HttpContext http, string id, HostedFile page)
    {
        var (database, prober) = (
            http.RequestServices.GetRequiredService<Database>(),
            http.RequestServices.GetRequiredService<Prober>()
        );
        var panel = await http
            .RequestServices.GetRequiredService<Recall>()
            .Or(
                () =>
                    database.Read(async db =>
                        await db.FindCard(id) is { } card ? await db.LiveHealth(card, prober, "../../") : null
                    ),
                () => null
            );
        return panel is null
            ? page
            : new(
                Encoding.UTF8.GetBytes(
                    Encoding.UTF8.GetString(page.Content).Replace(HealthPanel.Place, Html.Render(panel.OnCard()))
                )
            );
    }

    private static IResult Send(HttpContext http, string path, HostedFile file)
    {
        http.Response.Headers.CacheControl = "private, no-cache";
        var type = ContentTypes.TryGetContentType(path, out var known) ? known : "application/octet-stream";
        return Results.Bytes(
            file.Content,
            type.StartsWith("text/", StringComparison.Ordinal) ? type + "; charset=utf-8" : type,
            entityTag: file.ETag
        );
    }
}
