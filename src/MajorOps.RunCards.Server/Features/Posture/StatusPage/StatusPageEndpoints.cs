namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>The routes of the public status page, as JSON and as a page.</summary>
internal static class StatusPageEndpoints
{
    public static void Map(ServerRoutes routes)
    {
        routes
            .Api.MapGet("/public/status", Get)
            .WithTags("Posture")
            .AllowAnonymous()
            .ProducesProblem(StatusCodes.Status404NotFound)
            .Named("getPublicStatus", "Incidents with confirmed customer impact. 404 unless StatusPage:Enabled is set");
        routes.Pages.MapGet("/status", Show).AllowAnonymous();
    }

    private static Task<PublicStatus> Get(StatusPageService statusPage) => statusPage.Get();

    private static async Task<IResult> Show([AsParameters] PageContext context, StatusPageService statusPage)
    {
        var status = await statusPage.Get();
        return new PublicStatusPage(context, status).ToResult();
    }
}
