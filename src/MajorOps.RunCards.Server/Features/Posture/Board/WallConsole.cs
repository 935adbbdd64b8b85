namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>The route of the posture wall.</summary>
internal static class WallConsole
{
    public static void Map(RouteGroupBuilder pages) =>
        pages.MapGet("/console/posture", Show).RequireAuthorization(Policies.SignedIn);

    private static async Task<IResult> Show([AsParameters] PageContext context, PostureBoard board)
    {
        var live = await board.ListCurrent();
        var resolved = await board.ListResolvedInLastHour();
        return new WallPage(context, live, resolved).ToResult();
    }
}
