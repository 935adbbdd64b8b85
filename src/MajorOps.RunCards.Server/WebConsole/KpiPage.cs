using System.Globalization;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Kpis;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Server.WebConsole.Templates;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.WebConsole;

/// <summary>One row of a plot. <paramref name="Far"/> is the 90th percentile, where there is one.</summary>
internal sealed record Bar(string Label, double? Value, double? Far, int Count, int? Target);

internal sealed record Plot(Breakdown By, KpiDefinition Kpi, IReadOnlyList<Bar> Bars)
{
    private readonly double _most =
        Kpi.Units == "percent"
            ? 100
            : Bars.Max(bar => new[] { Drawn(Kpi, bar.Value), bar.Far, Kpi.Units == "ratio" ? null : bar.Target }.Max())
                ?? 0;

    /// <summary>In percent of the plot's width.</summary>
    public string Length(double? value) =>
        (_most == 0 ? 0 : 99 * (Drawn(Kpi, value) ?? 0) / _most).ToString("0.#'%'", CultureInfo.InvariantCulture);

    // Healthiness is always close to 1, so what is drawn is the part that was lost.
    private static double? Drawn(KpiDefinition kpi, double? value) => kpi.Units == "ratio" ? 1 - value : value;
}

/// <summary>Every KPI's figures for a period, and the chosen one plotted four ways.</summary>
internal sealed class KpiPage(
    HttpContext http,
    KpiReport report,
    IReadOnlyList<KpiDefinition> kpis,
    KpiDefinition? chosen,
    int months,
    KpiFilter filter
) : ConsolePage(http, "KPIs")
{
    public KpiReport Report => report;

    public IReadOnlyList<KpiDefinition> Kpis => kpis;

    /// <summary>Null when the reader may see no KPI.</summary>
    public KpiDefinition? Chosen => chosen;

    public int Months => months;

    public KpiFilter Filter => filter;

    public override string Tab => "KPIs";

    public string Filters =>
        $"agency={Uri.EscapeDataString(filter.Agency ?? "")}&severity={Uri.EscapeDataString(filter.Severity ?? "")}";

    public static async Task<KpiPage> Load(
        HttpContext http,
        Session db,
        Caller caller,
        Lifecycle lifecycle,
        KpiFilter filter,
        string? kpi,
        int? months
    )
    {
        var (kpis, back) = (KpiReporter.VisibleTo(caller, lifecycle), Math.Clamp(months ?? 12, 1, 60));
        filter = filter with
        {
            From = db.Now.AddMonths(1 - back).ToString("yyyy-MM-01", CultureInfo.InvariantCulture),
            To = null,
            By = null,
        };
        var report = await new KpiReporter(lifecycle, caller, await filter.Read(db, withIncidents: false)).Read(db);
        return new(
            http,
            report,
            kpis,
            kpis.Find(it => it.Slug == (kpi ?? "mttr")) ?? kpis.FirstOrDefault(),
            back,
            filter
        );
    }

    public static string Show(KpiDefinition kpi, double? value) =>
        value is not { } known
            ? "No data"
            : kpi.Units switch
            {
                "minutes" => Prose.Duration(TimeSpan.FromMinutes(known)),

                // Rounded down, so that a period with an outage never shows as 100%.
                "ratio" => (Math.Floor(known * 10_000) / 100).ToString("0.00'%'", CultureInfo.InvariantCulture),
                _ => known.ToString("0'%'", CultureInfo.InvariantCulture),
            };

    /// <summary>Times are summed up by their median. For a share of promises kept, the mean says more.</summary>
    public static Bar BarOf(
        KpiDefinition kpi,
        string label,
        double? healthiness,
        int incidents,
        IEnumerable<KpiFigures> items
    ) =>
        kpi.Slug == KpiDefinition.Healthiness ? new(label, healthiness, null, incidents, null)
        : items.FirstOrDefault(item => item.Slug == kpi.Slug) is not { } figures ? new(label, null, null, 0, null)
        : kpi.Units == "minutes" ? new(label, figures.Median, figures.P90, figures.Count, null)
        : new(label, figures.Mean, null, figures.Count, null);

    /// <summary>Only pages belong to a team, so beside any other KPI the teams are plotted by their time to the bridge.</summary>
    public IEnumerable<Plot> Plots() =>
        new[] { Breakdown.Month, Breakdown.Severity, Breakdown.Agency, Breakdown.Team }
            .Select(by =>
                PlotOf(
                    by,
                    by == Breakdown.Team && chosen!.Slug != KpiDefinition.PageToAck
                        ? kpis.FirstOrDefault(kpi => kpi.Slug == KpiDefinition.PageToBridge) ?? chosen
                        : chosen!
                )
            )
            .Where(plot => plot.Bars.Count > 0);

    private Plot PlotOf(Breakdown by, KpiDefinition kpi) =>
        new(
            by,
            kpi,
            [
                .. report
                    .Groups.Where(group => group.By == by)
                    .SkipWhile(group => by == Breakdown.Month && group.Incidents == 0 && !(group.Healthiness < 1))
                    .Select(group =>
                        BarOf(kpi, group.Title, group.Healthiness, group.Incidents, group.Items) with
                        {
                            Target =
                                by == Breakdown.Severity && kpi.Targets?.TryGetValue(group.Key, out var target) == true
                                    ? target
                                    : null,
                        }
                    )
                    .Where(bar => bar.Value is not null || by == Breakdown.Month),
            ]
        );

    public override RazorSlice Content() => new WebConsole_Templates_Kpis { Model = this };
}
