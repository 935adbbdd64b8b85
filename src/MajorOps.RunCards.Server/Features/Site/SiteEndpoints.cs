using MajorOps.RunCards.Site;

namespace MajorOps.RunCards.Server.Features.Site;

/// <summary>The hosted site has every address that is not the API's or another route's.</summary>
internal static class SiteEndpoints
{
    private const string AnythingButTheApi = "/{first:regex(^(?!api$))}/{**rest}";

    public static void Map(IEndpointRouteBuilder routes)
    {
        MapTheme(routes);

        var site = routes.MapGroup("").RequireAuthorization(Policies.ReadSite).WithMetadata(new WorksWithoutDatabase());
        site.MapMethods("/", ServerRoutes.GetOrHead, Serve);
        site.MapMethods(AnythingButTheApi, ServerRoutes.GetOrHead, Serve);
    }

    // Open to all: the sign-in page needs the theme, which holds no card.
    private static void MapTheme(IEndpointRouteBuilder routes)
    {
        ThemeFile[] files = [Theme.Styles, Theme.Script, Theme.Icon, .. ConsoleTheme.Files];
        foreach (var file in files)
        {
            var hosted = new HostedFile(file.Bytes);
            routes
                .MapMethods($"/{file.Path}", ServerRoutes.GetOrHead, (HttpResponse response) =>
                    hosted.ToResult(response, file.Path)
                )
                .AllowAnonymous();
        }
    }

    private static Task<IResult> Serve(HttpContext http, SiteFileServer server) => server.Serve(http);
}
