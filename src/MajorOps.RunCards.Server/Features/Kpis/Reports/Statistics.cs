using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Kpis;

internal static class Statistics
{
    public static KpiFigures Summarise(KpiDefinition kpi, IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        var count = sorted.Count;
        if (count == 0)
            return new KpiFigures(kpi.Slug, kpi.Name, kpi.Units, count, Mean: null, Median: null, P90: null);

        var median = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;

        // By nearest rank, so it is a value that really occurred.
        var rankOfP90 = (9 * count + 9) / 10;
        var p90 = sorted[rankOfP90 - 1];
        return new KpiFigures(kpi.Slug, kpi.Name, kpi.Units, count, Round(sorted.Average()), Round(median), Round(p90));
    }

    /// <summary>How much of a period the spans cover. Where they overlap, the time counts once.</summary>
    public static TimeSpan Covered(IEnumerable<TimeRange> spans, TimeRange period)
    {
        var covered = TimeSpan.Zero;
        var remaining = period;
        foreach (var span in spans.OrderBy(span => span.From))
        {
            var part = span.Within(remaining);
            if (part.To <= part.From)
                continue;

            covered += part.To - part.From;
            remaining = remaining with { From = part.To };
        }

        return covered;
    }

    private static double Round(double value) => Math.Round(value, 4);
}
