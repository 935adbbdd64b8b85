using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Kpis.Templates;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Kpis;

/// <summary>Every KPI's figures for a period, and the chosen one plotted four ways.</summary>
internal sealed class KpiPage(
    PageContext context,
    KpiReport report,
    IReadOnlyList<KpiDefinition> kpis,
    KpiDefinition? chosen,
    int months,
    KpiFilter filter
) : ConsolePage(context, "KPIs")
{
    private static readonly Breakdown[] Plotted =
    [
        Breakdown.Month,
        Breakdown.Severity,
        Breakdown.Agency,
        Breakdown.Team,
    ];
    private static readonly int[] MonthChoices = [3, 6, 12, 24];
    private static readonly SelectOption AllOption = new("", "All");

    public static IEnumerable<SelectOption> PeriodOptions =>
        MonthChoices.Select(count => new SelectOption($"{count}", $"{count} months"));

    public static IEnumerable<SelectOption> SeverityOptions =>
        [AllOption, .. Enum.GetNames<IncidentSeverity>().Reverse().Select(name => new SelectOption(name, name))];

    public IEnumerable<SelectOption> AgencyOptions =>
        [AllOption, .. Site.AgenciesByName.Select(agency => new SelectOption(agency.Slug, agency.Card.Name))];

    public KpiReport Report => report;

    public IReadOnlyList<KpiDefinition> Kpis => kpis;

    /// <summary>Null when the reader may see no KPI.</summary>
    public KpiDefinition? Chosen => chosen;

    public int Months => months;

    public KpiFilter Filter => filter;

    public override string Tab => "KPIs";

    public string WhenMeasured =>
        report.ComputedAt is { } at ? $"Measured {Prose.DateAndTime(at)}." : "Nothing has been measured yet.";

    public string CsvLink => $"{Root}api/v1/kpis/report?format=csv&from={filter.From}&{FilterQuery}";

    private string FilterQuery =>
        $"agency={Uri.EscapeDataString(filter.Agency ?? "")}&severity={Uri.EscapeDataString(filter.Severity ?? "")}";

    public static string LegendOf(KpiDefinition kpi) =>
        kpi.Units switch
        {
            "minutes" => "A bar is the median, and its line reaches the 90th percentile.",
            "ratio" => "A bar is the part that was lost.",
            _ => "A bar is the mean.",
        };

    public string LinkToPlots(KpiDefinition kpi) =>
        $"?kpi={Uri.EscapeDataString(kpi.Slug)}&months={months}&{FilterQuery}#_plots";

    /// <summary>The KPI's figure for the whole period.</summary>
    public Bar Overall(KpiDefinition kpi) =>
        Bar.From(kpi, new KpiGroup(default, Key: "", Title: "", report.Incidents, report.Healthiness, report.Items));

    public string CaptionOf(KpiDefinition kpi, Bar overall)
    {
        if (kpi.Units == "ratio")
            return $"{Prose.Duration(TimeSpan.FromMinutes(report.ImpactedMinutes ?? 0))} of impact";
        if (overall.Value is null)
            return "";

        var average = kpi.Units == "minutes" ? "median" : "mean";
        return $"{average} of {overall.Count}";
    }

    public IEnumerable<BarPlot> PlotsOf(KpiDefinition kpi) =>
        Plotted
            .Select(by => BarPlot.From(report, by, by == Breakdown.Team ? KpiForTeams(kpi) : kpi))
            .Where(plot => plot.Bars.Count > 0);

    public override RazorSlice Content() => new Features_Kpis_Templates_Kpis { Model = this };

    // Only pages belong to a team, so beside any other KPI the teams are plotted by their time to the bridge.
    private KpiDefinition KpiForTeams(KpiDefinition kpi)
    {
        if (kpi.Slug == KpiDefinition.PageToAck)
            return kpi;
        return kpis.FirstOrDefault(other => other.Slug == KpiDefinition.PageToBridge) ?? kpi;
    }
}
