using System.ComponentModel;
using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Server.Features.Kpis;

internal static class KpiEndpoints
{
    private enum ReportFormat
    {
        Json,
        Csv,
    }

    public static void Map(RouteGroupBuilder api)
    {
        var kpis = api.MapGroup("").WithTags("KPIs").RequireAuthorization(Policies.SignedIn);

        kpis.MapGet("/kpis", List)
            .Named("listKpis", "What is measured. Stakeholders and executives get only exec KPIs, here and below");
        kpis.MapGet("/kpis/report", GetReport)
            .Produces<KpiReport>(StatusCodes.Status200OK, "application/json", "text/csv")
            .Named("getKpiReport", "Count, mean, median and p90 of each KPI, and healthiness, as JSON or CSV");
        kpis.MapGet("/incidents/{id}/kpis", ListObservations)
            .Named("listObservations", "One incident's values, as the batch job last observed them");
    }

    private static Listing<KpiDefinition> List(KpiService kpis, Caller caller) => new(kpis.List(caller), null);

    private static async Task<Listing<KpiObservation>> ListObservations(KpiService kpis, Caller caller, string id) =>
        new(await kpis.ListObservations(id, caller), null);

    private static async Task<IResult> GetReport(
        HttpContext http,
        KpiService kpis,
        Caller caller,
        [AsParameters] KpiFilter filter,
        [Description("json or csv, in place of an Accept header.")] string? format
    )
    {
        var askedFormat = QueryValues.ParseChoice<ReportFormat>("format", format);
        var wantsCsv = askedFormat is null ? http.Prefers("text/csv") : askedFormat == ReportFormat.Csv;
        var report = await kpis.Report(filter, caller, listsIncidents: wantsCsv);
        if (!wantsCsv)
            return Results.Ok(report);

        http.Response.Headers.ContentDisposition = "attachment; filename=kpis.csv";
        return Results.Text(KpiCsv.Write(report), "text/csv; charset=utf-8");
    }
}
