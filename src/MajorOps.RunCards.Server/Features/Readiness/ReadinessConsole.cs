namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>The console's page of readiness scores.</summary>
internal static class ReadinessConsole
{
    private const int AgenciesPerPage = 200;

    public static void Map(RouteGroupBuilder pages)
    {
        var console = pages.MapGroup("/console").RequireAuthorization(Policies.SignedIn);

        console.MapGet("/readiness", Show);
        console
            .MapPost("/readiness", RunBatch)
            .RequireAuthorization(Policies.Command)
            .WithMetadata(TransactionMode.ReadOnly);
    }

    private static async Task<IResult> Show(
        [AsParameters] PageContext context,
        ReadinessService readiness,
        Caller caller,
        string? cursor
    )
    {
        var agencies = await readiness.List(PageRequest.From(cursor, AgenciesPerPage), caller);
        return new ReadinessPage(context, agencies).ToResult();
    }

    /// <summary>Runs the batch job, and returns to the page that asked.</summary>
    public static async Task<IResult> RunBatch(HttpContext http, BatchJob batch)
    {
        await batch.SyncAndRun(http.RequestAborted);
        return http.SeeOther(http.Request.Path + http.Request.QueryString);
    }
}
