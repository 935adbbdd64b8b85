using System.Globalization;
using MajorOps.RunCards.Server.Features.Readiness;

namespace MajorOps.RunCards.Server.Features.Kpis;

internal static class KpiConsole
{
    private const int DefaultMonths = 12;
    private const int MaxMonths = 60;

    public static void Map(RouteGroupBuilder pages)
    {
        var console = pages.MapGroup("/console").RequireAuthorization(Policies.SignedIn);

        console.MapGet("/kpis", Show);
        console
            .MapPost("/kpis", ReadinessConsole.RunBatch)
            .RequireAuthorization(Policies.Command)
            .WithMetadata(TransactionMode.ReadOnly);
    }

    private static async Task<IResult> Show(
        [AsParameters] PageContext context,
        KpiService service,
        ITransaction transaction,
        Caller caller,
        [AsParameters] KpiFilter filter,
        string? kpi,
        int? months
    )
    {
        var monthsShown = Math.Clamp(months ?? DefaultMonths, 1, MaxMonths);
        var firstDay = transaction.Now.AddMonths(1 - monthsShown).ToString("yyyy-MM-01", CultureInfo.InvariantCulture);
        var shownFilter = filter with { From = firstDay, To = null, By = null };
        var report = await service.Report(shownFilter, caller, listsIncidents: false);

        var kpis = service.List(caller);
        var chosenSlug = kpi ?? "mttr";
        var chosen = kpis.Find(definition => definition.Slug == chosenSlug) ?? kpis.FirstOrDefault();
        return new KpiPage(context, report, kpis, chosen, monthsShown, shownFilter).ToResult();
    }
}
