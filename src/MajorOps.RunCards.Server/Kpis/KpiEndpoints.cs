using System.ComponentModel;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;
using Microsoft.AspNetCore.Mvc;

namespace MajorOps.RunCards.Server.Kpis;

internal enum ReportFormat
{
    Json,
    Csv,
}

internal sealed record KpiFilter
{
    private const int LongestYears = 100;

    [FromQuery(Name = "from"), Description("A date or instant. The default is a year before 'to'.")]
    public string? From { get; init; }

    [FromQuery(Name = "to"), Description("The first instant after the period. The default is now.")]
    public string? To { get; init; }

    [FromQuery(Name = "agency"), Description("Only incidents that used one of its cards.")]
    public string? Agency { get; init; }

    [FromQuery(Name = "severity")]
    public string? Severity { get; init; }

    [
        FromQuery(Name = "by"),
        Description(
            "Any of month, severity, agency, team and incident, with commas. The default is all, but for incident in JSON."
        )
    ]
    public string? By { get; init; }

    public async Task<KpiQuery> Read(Session db, bool withIncidents)
    {
        var to = Filters.Instant("to", To) ?? db.Now.AddMilliseconds(1);
        var from = Filters.Instant("from", From) ?? to.AddYears(-1);
        if (from >= to || from.AddYears(LongestYears) < to)
            throw ProblemException.Malformed(
                $"'from' must be before 'to', by at most {LongestYears} years. A date means the start of that day, in UTC."
            );
        var agency = string.IsNullOrEmpty(Agency)
            ? null
            : await db.FindAgency(Agency) ?? throw ProblemException.Malformed(await db.NoSuchAgency(Agency));
        var by = By?.Split(',', StringSplitOptions.RemoveEmptyEntries)
            .Select(text => Filters.Choice<Breakdown>("by", text)!.Value)
            .Distinct()
            ?? Enum.GetValues<Breakdown>().Where(by => withIncidents || by != Breakdown.Incident);
        return new(from, to, agency?.Id, Filters.Choice<IncidentSeverity>("severity", Severity), [.. by]);
    }
}

internal static class KpiEndpoints
{
    public static void MapKpis(this RouteGroupBuilder api)
    {
        var kpis = api.MapGroup("").WithTags("KPIs").RequireAuthorization(Policies.SignedIn);
        kpis.MapGet("/kpis", (Caller caller, AgencySync sync) =>
                new Listing<KpiDefinition>(KpiReporter.VisibleTo(caller, sync.Files.Settings.Lifecycle), null)
            )
            .Named("listKpis", "What is measured. Stakeholders and executives get only exec KPIs, here and below");
        kpis.MapGet("/kpis/report", Report)
            .Produces<KpiReport>(StatusCodes.Status200OK, "application/json", "text/csv")
            .Named("getKpiReport", "Count, mean, median and p90 of each KPI, and healthiness, as JSON or CSV");
        kpis.MapGet("/incidents/{id}/kpis", Observed)
            .Named("listObservations", "One incident's values, as the batch job last observed them");
    }

    private static async Task<Listing<KpiObservation>> Observed(Session db, Caller caller, AgencySync sync, string id)
    {
        var visible = KpiReporter.VisibleTo(caller, sync.Files.Settings.Lifecycle);
        return new(
            (await db.ObservationsOf(await db.GetIncident(id))).FindAll(observation =>
                visible.Exists(kpi => kpi.Slug == observation.KpiSlug)
            ),
            null
        );
    }

    private static async Task<IResult> Report(
        HttpContext http,
        Session db,
        Caller caller,
        AgencySync sync,
        [AsParameters] KpiFilter filter,
        [Description("json or csv, in place of an Accept header.")] string? format
    )
    {
        var asCsv = Filters.Choice<ReportFormat>("format", format) is { } asked
            ? asked == ReportFormat.Csv
            : http.Prefers("text/csv");
        var report = await new KpiReporter(
            sync.Files.Settings.Lifecycle,
            caller,
            await filter.Read(db, withIncidents: asCsv)
        ).Read(db);
        if (!asCsv)
            return Results.Ok(report);
        http.Response.Headers.ContentDisposition = "attachment; filename=kpis.csv";
        return Results.Text(KpiCsv.Of(report), "text/csv; charset=utf-8");
    }
}
