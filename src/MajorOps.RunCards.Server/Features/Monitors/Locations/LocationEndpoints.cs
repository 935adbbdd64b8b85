namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The API's routes for <c>runcards probe</c>.</summary>
internal static class LocationEndpoints
{
    public static void Map(IEndpointRouteBuilder api)
    {
        var location = api.MapGroup("/locations/{name}")
            .WithTags(MonitorEndpoints.Tag)
            .RequireAuthorization(Policies.Command);
        location
            .MapGet("/assignments", ListAssignments)
            .Named(
                "listAssignments",
                "The monitors that a location should check now. Without 'since', all of its monitors"
            );
        location.MapPost("/results", Report).Named("reportResults", "What a location found");
    }

    private static Task<Assignments> ListAssignments(LocationService locations, string name, long? since) =>
        locations.ListAssignments(name, since);

    private static async Task<NoContent> Report(LocationService locations, string name, Body<RemoteResults> body)
    {
        await locations.Report(name, body);
        return TypedResults.NoContent();
    }
}
