namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The checks of a stretch of time, summed up.</summary>
internal sealed record CheckBucket(DateTimeOffset StartedAt, CheckSummary Summary)
{
    public static CheckBucket From(Check check) => new(check.CheckedAt, CheckSummary.From(check));

    /// <summary>Sums into buckets that start at whole multiples of their width.</summary>
    public static IEnumerable<CheckBucket> Merge(IEnumerable<CheckBucket> parts, TimeSpan width) =>
        parts
            .GroupBy(part => AlignStart(part.StartedAt, width), part => part.Summary)
            .Select(summaries => new CheckBucket(summaries.Key, CheckSummary.Sum([.. summaries])));

    public static DateTimeOffset AlignStart(DateTimeOffset instant, TimeSpan width) =>
        new(instant.UtcTicks / width.Ticks * width.Ticks, TimeSpan.Zero);
}
