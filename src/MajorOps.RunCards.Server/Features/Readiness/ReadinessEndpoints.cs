namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>The API of readiness scores and the batch job.</summary>
internal static class ReadinessEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        var readiness = api.MapGroup("").WithTags("Readiness").RequireAuthorization(Policies.SignedIn);

        readiness.MapGet("/readiness", List).Named("listReadiness", "Every agency's score, with 90 days of history");
        readiness
            .MapGet("/agencies/{slug}/readiness", Get)
            .Named("getReadiness", "One agency's score, with two years of history");
        readiness
            .MapPost("/batch", RunBatch)
            .RequireAuthorization(Policies.Command)
            .WithMetadata(TransactionMode.ReadOnly)
            .Named("runBatch", "Mark stale cards and score every agency now");
    }

    private static Task<Listing<AgencyReadiness>> List(
        ReadinessService readiness,
        Caller caller,
        [AsParameters] PageRequest page
    ) => readiness.List(page, caller);

    private static Task<AgencyReadiness> Get(ReadinessService readiness, Caller caller, string slug) =>
        readiness.Get(slug, caller);

    private static Task<BatchResult> RunBatch(BatchJob batch, CancellationToken cancellation) =>
        batch.SyncAndRun(cancellation);
}
