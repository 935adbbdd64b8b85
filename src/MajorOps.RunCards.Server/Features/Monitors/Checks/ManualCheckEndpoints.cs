namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The API's routes that run checks now.</summary>
internal static class ManualCheckEndpoints
{
    public static void Map(IEndpointRouteBuilder api)
    {
        var checks = api.MapGroup("")
            .WithTags(MonitorEndpoints.Tag)
            .RequireAuthorization(Policies.ReadCards)
            .WithMetadata(TransactionMode.ReadOnly);
        checks
            .MapPost("/monitors/{id}/check", CheckMonitor)
            .MayConflict()
            .Named("checkMonitor", "Run and record its check now");
        checks
            .MapPost("/runcards/{id}/check", CheckCard)
            .Named("checkCard", "Run and record a card's checks now, and try its links");
    }

    private static Task<Check> CheckMonitor(ManualCheckRunner runner, string id, CancellationToken cancellation) =>
        runner.CheckMonitor(id, cancellation);

    private static Task<CardChecks> CheckCard(
        ManualCheckRunner runner,
        Caller caller,
        string id,
        CancellationToken cancellation
    ) => runner.CheckCard(id, caller, cancellation);
}
