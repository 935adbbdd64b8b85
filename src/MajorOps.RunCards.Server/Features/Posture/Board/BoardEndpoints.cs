using System.ComponentModel;

namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>The routes for the posture of all incidents.</summary>
internal static class BoardEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        var everyone = api.MapGroup("").WithTags("Posture").RequireAuthorization(Policies.SignedIn);
        everyone
            .MapGet("/posture", Get)
            .Produces<Board>(contentType: "application/json")
            .Named(
                "getPosture",
                "Every unresolved incident, harshest first. With Accept: text/plain, one feed line each"
            );
        everyone
            .MapGet("/posture/stream", Stream)
            .WithMetadata(TransactionMode.None)
            .Produces<PostureItem>(contentType: EventStream.ContentType)
            .Named("streamPosture", "Server-sent events, resuming from Last-Event-ID");
    }

    // A hot path: it takes only singletons, so that an answer from the cache makes no scoped service.
    private static async Task<IResult> Get(
        HttpContext http,
        ReadCache cache,
        TransactionRunner<PostureBoard> runner,
        TimeProvider clock
    )
    {
        if (http.Prefers("text/plain"))
        {
            var feed = await runner.Read(board => board.FormatFeed(), http.RequestAborted);
            return Results.Text(feed, "text/plain; charset=utf-8");
        }

        // The key is the second, because a posture turns overdue without an event.
        var generation = await cache.For(http);
        var second = clock.GetUtcNow().ToUnixTimeSeconds();
        return await generation.GetOrLoad("posture", second, () => runner.Read(ReadAsJson));
    }

    private static async Task<CachedJson> ReadAsJson(PostureBoard board)
    {
        var items = await board.ListCurrent();
        return CachedJson.From(new Board(items));
    }

    private static Task Stream(
        HttpContext http,
        EventStreamer<PostureFeed> streamer,
        Caller caller,
        [Description(EventStream.VerboseHelp)] bool verbose = false
    ) => streamer.Stream(http, caller, subject: null, verbose);
}
