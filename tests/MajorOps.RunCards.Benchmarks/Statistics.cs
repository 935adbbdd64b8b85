namespace MajorOps.RunCards.Benchmarks;

/// <summary>Summaries of a series of measurements. Each is one of the measured values.</summary>
internal static class Statistics
{
    public static double Median(this IEnumerable<double> values) => values.Percentile(50);

    public static double Percentile(this IEnumerable<double> values, int percent)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count * percent / 100];
    }
}
