using Microsoft.AspNetCore.StaticFiles;

namespace MajorOps.RunCards.Server.Hosting;

internal static class SiteEndpoints
{
    private static readonly FileExtensionContentTypeProvider ContentTypes = new();

    public static void MapSite(this WebApplication app) => app.MapMethods("/{**path}", [HttpMethods.Get, HttpMethods.Head], Serve);

    private static IResult Serve(HttpContext http, HostedSite site, string? path)
    {
        path = path is null || path.EndsWith('/') ? path + "index.html" : path;
        if (site.Find(path) is not { } file)
        {
            // Pages link relatively, so a folder's address must end in a slash.
            return site.Find(path + "/index.html") is not null
                ? Results.LocalRedirect($"~{http.Request.Path.ToUriComponent()}/")
                : Results.Text("There is no such page. The card may have been renamed or removed: search for it on the home page.", statusCode: StatusCodes.Status404NotFound);
        }

        http.Response.Headers.CacheControl = "no-cache";
        http.Response.Headers.XContentTypeOptions = "nosniff";
        var type = ContentTypes.TryGetContentType(path, out var known) ? known : "application/octet-stream";
        return Results.Bytes(file.Content, type.StartsWith("text/", StringComparison.Ordinal) ? type + "; charset=utf-8" : type, entityTag: file.ETag);
    }
}
