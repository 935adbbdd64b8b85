namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The route that jobs ping. Its token lets them in.</summary>
internal static class HeartbeatEndpoints
{
    public static void Map(IEndpointRouteBuilder api)
    {
        var pings = api.MapGroup("/heartbeats/{token}")
            .WithTags(MonitorEndpoints.Tag)
            .AllowAnonymous()
            .WithMetadata(TransactionMode.None);
        pings.MapPost("/", Ping).Named("sendHeartbeat", "Say that a job has run");

        // A bare curl at the end of a job sends a GET.
        pings.MapGet("/", Ping).Named("sendHeartbeatByGet", "The same, for a sender that cannot POST");
        pings.MapMethods("/", [HttpMethods.Head], Ping).ExcludeFromDescription();
    }

    private static async Task<Pong> Ping(
        HttpResponse response,
        TransactionRunner<HeartbeatService> heartbeats,
        string token,
        CancellationToken cancellation
    )
    {
        var pong = await heartbeats.Write(service => service.Ping(token), cancellation);
        response.Headers.CacheControl = "no-store";
        return pong;
    }
}
