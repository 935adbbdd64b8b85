using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Monitors;

/// <summary>Times are in milliseconds, over the checks that were up. All is null where there is nothing to measure.</summary>
internal sealed record CheckStats(
    int CheckCount,
    double? UptimePercent,
    double? AvgResponseTime,
    int? MinResponseTime,
    int? MaxResponseTime,
    int? P50,
    int? P95,
    int? P99
);

/// <summary>Any number of checks, in a form that adds up. It is stored, so only add fields to it.</summary>
/// <param name="Up">With warnings.</param>
/// <param name="Down">Failed checks.</param>
/// <param name="NotChecked">These count in no uptime.</param>
/// <param name="TotalTime">Of those that were up, as are the next three.</param>
/// <param name="Least">The quickest.</param>
/// <param name="Most">The slowest.</param>
/// <param name="Times">How many took each time.</param>
/// <param name="StatusCode">Of the last failure, or else the last check.</param>
/// <param name="Error">Likewise.</param>
internal sealed record CheckSummary(
    int Up,
    int Down,
    int NotChecked,
    long TotalTime,
    int? Least,
    int? Most,
    Dictionary<int, int> Times,
    int? StatusCode,
    string? Error
)
{
    private const double Step = 1.05;

    public static CheckSummary Of(Check check)
    {
        var isUp = check.Status is CheckStatus.Up or CheckStatus.Warning;
        var time = isUp ? check.ResponseTime : null;
        return new(
            isUp ? 1 : 0,
            check.Status == CheckStatus.Down ? 1 : 0,
            check.Status == CheckStatus.NotChecked ? 1 : 0,
            time ?? 0,
            time,
            time,
            time is { } known ? new() { [known] = 1 } : [],
            check.StatusCode,
            check.ErrorMessage
        );
    }

    public static CheckSummary Sum(IReadOnlyList<CheckSummary> parts)
    {
        var telling = parts.LastOrDefault(part => part.Down > 0) ?? (parts is [.., var last] ? last : null);
        return new(
            parts.Sum(part => part.Up),
            parts.Sum(part => part.Down),
            parts.Sum(part => part.NotChecked),
            parts.Sum(part => part.TotalTime),
            parts.Min(part => part.Least),
            parts.Max(part => part.Most),
            Added(parts.SelectMany(part => part.Times), time => time),
            telling?.StatusCode,
            telling?.Error
        );
    }

    /// <summary>Sums into buckets that start at whole multiples of their width.</summary>
    public static IEnumerable<(DateTimeOffset At, CheckSummary Summary)> InBuckets(
        IEnumerable<(DateTimeOffset At, CheckSummary Summary)> parts,
        TimeSpan width
    ) =>
        parts
            .GroupBy(part => StartOf(part.At, width), part => part.Summary)
            .Select(bucket => (bucket.Key, Sum([.. bucket])));

    public static DateTimeOffset StartOf(DateTimeOffset instant, TimeSpan width) =>
        new(instant.UtcTicks / width.Ticks * width.Ticks, TimeSpan.Zero);

    /// <summary>With each time rounded to a step of 5%, which bounds its size.</summary>
    public CheckSummary Coarse() =>
        this with
        {
            Times = Added(Times, time =>
                time < 20 ? time : (int)Math.Round(Math.Pow(Step, Math.Round(Math.Log(time, Step))))
            ),
        };

    public CheckStats Stats() =>
        new(
            Up + Down,
            Up + Down == 0 ? null : Math.Round(100.0 * Up / (Up + Down), Down == 0 ? 0 : 4),
            Mean(),
            Least,
            Most,
            Percentile(50),
            Percentile(95),
            Percentile(99)
        );

    public Check AsBucket(string monitorId, DateTimeOffset at) =>
        new()
        {
            MonitorId = monitorId,
            CheckedAt = at,
            Status =
                Down > 0 ? CheckStatus.Down
                : Up > 0 ? CheckStatus.Up
                : CheckStatus.NotChecked,
            ResponseTime = Mean() is { } mean ? (int)Math.Round(mean) : null,
            StatusCode = StatusCode,
            ErrorMessage = Error,
            CheckCount = Up + Down + NotChecked,
        };

    private static Dictionary<int, int> Added(IEnumerable<KeyValuePair<int, int>> counts, Func<int, int> key) =>
        counts.AggregateBy(count => key(count.Key), 0, (sum, count) => sum + count.Value).ToDictionary();

    private double? Mean() => Times.Count == 0 ? null : Math.Round((double)TotalTime / Times.Values.Sum(), 1);

    // By nearest rank.
    private int? Percentile(int percent)
    {
        var (rank, seen) = (((long)percent * Times.Values.Sum() + 99) / 100, 0);
        return Times.Count == 0
            ? null
            : Math.Clamp(
                Times.OrderBy(count => count.Key).First(count => (seen += count.Value) >= rank).Key,
                Least!.Value,
                Most!.Value
            );
    }
}
