namespace MajorOps.RunCards.Server.Kpis;

/// <summary>With no observation, the count is 0 and the rest is null.</summary>
internal sealed record KpiFigures(
    string Slug,
    string Name,
    string Units,
    int Count,
    double? Mean,
    double? Median,
    double? P90
);

internal static class Statistics
{
    /// <summary>The 90th percentile is by nearest rank, so it is a value that really occurred.</summary>
    public static KpiFigures Of(Lifecycles.KpiDefinition kpi, IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        var count = sorted.Count;
        return count == 0
            ? new(kpi.Slug, kpi.Name, kpi.Units, 0, null, null, null)
            : new(
                kpi.Slug,
                kpi.Name,
                kpi.Units,
                count,
                Round(sorted.Average()),
                Round((sorted[(count - 1) / 2] + sorted[count / 2]) / 2),
                Round(sorted[(9 * count + 9) / 10 - 1])
            );
    }

    /// <summary>How much of a period the spans cover. Where they overlap, the time counts once.</summary>
    public static TimeSpan Covered(
        IEnumerable<(DateTimeOffset From, DateTimeOffset To)> spans,
        DateTimeOffset from,
        DateTimeOffset to
    )
    {
        var (covered, reached) = (TimeSpan.Zero, from);
        foreach (var span in spans.OrderBy(span => span.From))
        {
            var (start, end) = (span.From > reached ? span.From : reached, span.To < to ? span.To : to);
            if (end > start)
                (covered, reached) = (covered + (end - start), end);
        }
        return covered;
    }

    private static double Round(double value) => Math.Round(value, 4);
}
