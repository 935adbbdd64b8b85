using System.Globalization;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Features.Kpis.Templates;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Kpis;

/// <summary>One row of a plot.</summary>
internal sealed record Bar(string Label, double? Value, int Count, double? P90 = null, int? Target = null)
{
    /// <summary>Times are summed up by their median. For a share of promises kept, the mean says more.</summary>
    public static Bar From(KpiDefinition kpi, KpiGroup group)
    {
        if (kpi.Slug == KpiDefinition.Healthiness)
            return new Bar(group.Title, group.Healthiness, group.Incidents);

        var figures = group.Items.FirstOrDefault(item => item.Slug == kpi.Slug);
        if (figures is null)
            return new Bar(group.Title, Value: null, Count: 0);

        return kpi.Units == "minutes"
            ? new Bar(group.Title, figures.Median, figures.Count, figures.P90)
            : new Bar(group.Title, figures.Mean, figures.Count);
    }
}

/// <summary>One KPI, with a bar for each group of one breakdown.</summary>
internal sealed class BarPlot(Breakdown by, KpiDefinition kpi, IReadOnlyList<Bar> bars)
{
    private double? _scale;

    public Breakdown By => by;

    public KpiDefinition Kpi => kpi;

    public IReadOnlyList<Bar> Bars => bars;

    public bool DrawsTargets => Kpi.Units != "ratio";

    public static BarPlot From(KpiReport report, Breakdown by, KpiDefinition kpi)
    {
        var groups = report.Groups.Where(group => group.By == by);
        var bars =
            by == Breakdown.Month
                ? groups.SkipWhile(month => !month.HasAnythingToShow()).Select(month => Bar.From(kpi, month))
                : groups.Select(group => WithTarget(kpi, group)).Where(bar => bar.Value is not null);
        return new BarPlot(by, kpi, [.. bars]);
    }

    public static string Format(KpiDefinition kpi, double? value)
    {
        if (value is not { } known)
            return "No data";

        return kpi.Units switch
        {
            "minutes" => Prose.Duration(TimeSpan.FromMinutes(known)),

            // Rounded down, so that a period with an outage never shows as 100%.
            "ratio" => (Math.Floor(known * 10_000) / 100).ToString("0.00'%'", CultureInfo.InvariantCulture),
            _ => known.ToString("0'%'", CultureInfo.InvariantCulture),
        };
    }

    public string Format(double? value) => Format(Kpi, value);

    /// <summary>What a screen reader says of a bar.</summary>
    public string Describe(Bar bar) => bar.P90 is null ? Format(bar.Value) : $"90th percentile {Format(bar.P90)}";

    /// <summary>In percent of the plot's width.</summary>
    public string Length(double? value)
    {
        _scale ??= kpi.Units == "percent" ? 100 : bars.Max(Reach) ?? 0;
        var percent = _scale == 0 ? 0 : 99 * (Drawn(value) ?? 0) / _scale.Value;
        return percent.ToString("0.#'%'", CultureInfo.InvariantCulture);
    }

    public RazorSlice Render() => new Features_Kpis_Templates_Plot { Model = this };

    private static Bar WithTarget(KpiDefinition kpi, KpiGroup group)
    {
        var bar = Bar.From(kpi, group);
        if (
            group.By == Breakdown.Severity
            && kpi.Targets is { } targets
            && targets.TryGetValue(group.Key, out var target)
        )
            return bar with { Target = target };
        return bar;
    }

    private double? Reach(Bar bar) => new[] { Drawn(bar.Value), bar.P90, DrawsTargets ? bar.Target : null }.Max();

    // Healthiness is always close to 1, so what is drawn is the part that was lost.
    private double? Drawn(double? value) => Kpi.Units == "ratio" ? 1 - value : value;
}
