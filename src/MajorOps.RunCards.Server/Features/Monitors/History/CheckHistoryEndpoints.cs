namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The API's routes for what monitors have found.</summary>
internal static class CheckHistoryEndpoints
{
    private const string Jpeg = "image/jpeg";

    public static void Map(IEndpointRouteBuilder api)
    {
        var monitors = api.MapGroup("/monitors")
            .WithTags(MonitorEndpoints.Tag)
            .RequireAuthorization(Policies.ReadCards);
        monitors.MapGet("/{id}/checks", ListChecks).Named("listChecks", "Its checks, by default of the last 48 hours");
        monitors
            .MapGet("/{id}/checks/stats", GetStats)
            .Named("getCheckStats", "Uptime and response times, by default of the last 30 days");
        monitors.MapGet("/{id}/downtimes", ListDowntimes).Named("listDowntimes", "When it was down, newest first");
        monitors
            .MapGet("/{id}/baseline", GetBaseline)
            .Named("getBaseline", "Its usual response time, and what counts as an anomaly");
        monitors
            .MapGet("/{id}/location-results", ListLocationResults)
            .Named("listLocationResults", "The newest result from each location");
        monitors
            .MapGet("/checks/{checkId}/transaction-results", ListStepResults)
            .Named("listTransactionResults", "How each step of a check went");
        monitors
            .MapGet("/checks/{checkId}/screenshots/{n}", GetScreenshot)
            .Produces(StatusCodes.Status200OK, contentType: Jpeg)
            .Named("getScreenshot", "The picture that a step took");
    }

    private static async Task<CheckHistory> ListChecks(
        MonitorReader monitors,
        CheckHistoryService history,
        ITransaction transaction,
        string id,
        [AsParameters] DateRange range,
        [AsParameters] PageRequest page
    )
    {
        var monitor = await monitors.Get(id);
        var period = range.ToPeriod(transaction.Now, CheckRetention.SingleChecks);
        return await history.ListChecks(monitor, period, page);
    }

    private static async Task<CheckStats> GetStats(
        MonitorReader monitors,
        CheckHistoryService history,
        ITransaction transaction,
        string id,
        [AsParameters] DateRange range
    )
    {
        var monitor = await monitors.Get(id);
        var period = range.ToPeriod(transaction.Now, CheckHistoryService.DefaultPeriod);
        return await history.GetStats(monitor, period);
    }

    private static async Task<Listing<Downtime>> ListDowntimes(
        MonitorReader monitors,
        CheckHistoryService history,
        ITransaction transaction,
        string id,
        [AsParameters] DateRange range,
        [AsParameters] PageRequest page
    )
    {
        var monitor = await monitors.Get(id);
        var period = range.ToPeriod(transaction.Now, CheckHistoryService.DefaultPeriod);
        return await history.ListDowntimes(monitor, period, page);
    }

    private static async Task<BaselineState> GetBaseline(MonitorReader monitors, BaselineService baselines, string id)
    {
        var monitor = await monitors.Get(id);
        return await baselines.GetState(monitor);
    }

    private static async Task<Listing<LocationResult>> ListLocationResults(
        MonitorReader monitors,
        CheckHistoryService history,
        string id
    )
    {
        var monitor = await monitors.Get(id);
        var results = await history.ListLocationResults(monitor);
        return new Listing<LocationResult>(results, NextCursor: null);
    }

    private static async Task<Listing<TransactionResult>> ListStepResults(
        HttpRequest request,
        CheckHistoryService history,
        string checkId
    )
    {
        var check = await history.GetCheck(checkId);
        var results = await history.ListStepResults(check, request.PathBase);
        return new Listing<TransactionResult>(results, NextCursor: null);
    }

    private static async Task<IResult> GetScreenshot(CheckHistoryService history, string checkId, int n)
    {
        var image = await history.GetScreenshot(checkId, stepOrder: n);
        return Results.Bytes(image, Jpeg);
    }
}
