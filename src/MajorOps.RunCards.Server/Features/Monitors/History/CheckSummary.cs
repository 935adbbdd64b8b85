using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Monitors;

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
    private const double RoundingStep = 1.05;
    private const int MinRoundedTime = 20;

    public static CheckSummary From(Check check)
    {
        var time = check.IsUp() ? check.ResponseTime : null;
        var times = new Dictionary<int, int>();
        if (time is not null)
            times[time.Value] = 1;

        return new CheckSummary(
            Up: check.IsUp() ? 1 : 0,
            Down: check.Status == CheckStatus.Down ? 1 : 0,
            NotChecked: check.Status == CheckStatus.NotChecked ? 1 : 0,
            TotalTime: time ?? 0,
            Least: time,
            Most: time,
            times,
            check.StatusCode,
            check.ErrorMessage
        );
    }

    public static CheckSummary Sum(List<CheckSummary> parts)
    {
        var lastFailure = parts.FindLast(part => part.Down > 0);
        var representative = lastFailure ?? parts.LastOrDefault();
        return new CheckSummary(
            parts.Sum(part => part.Up),
            parts.Sum(part => part.Down),
            parts.Sum(part => part.NotChecked),
            parts.Sum(part => part.TotalTime),
            parts.Min(part => part.Least),
            parts.Max(part => part.Most),
            AddCounts(parts.SelectMany(part => part.Times), time => time),
            representative?.StatusCode,
            representative?.Error
        );
    }

    /// <summary>With each time rounded to a step of 5%, which bounds its size.</summary>
    public CheckSummary WithRoundedTimes() => this with { Times = AddCounts(Times, RoundToStep) };

    public CheckStats ToStats() =>
        new(Up + Down, UptimePercent(), MeanTime(), Least, Most, Percentile(50), Percentile(95), Percentile(99));

    public Check ToCheck(string monitorId, DateTimeOffset at) =>
        new()
        {
            MonitorId = monitorId,
            CheckedAt = at,
            Status = WorstStatus(),
            ResponseTime = MeanTime() is { } mean ? (int)Math.Round(mean) : null,
            StatusCode = StatusCode,
            ErrorMessage = Error,
            CheckCount = Up + Down + NotChecked,
        };

    private static Dictionary<int, int> AddCounts(IEnumerable<KeyValuePair<int, int>> counts, Func<int, int> toKey)
    {
        var totals = new Dictionary<int, int>();
        foreach (var (time, count) in counts)
        {
            var key = toKey(time);
            totals[key] = totals.GetValueOrDefault(key) + count;
        }
        return totals;
    }

    private static int RoundToStep(int time)
    {
        if (time < MinRoundedTime)
            return time;

        var steps = Math.Round(Math.Log(time, RoundingStep));
        return (int)Math.Round(Math.Pow(RoundingStep, steps));
    }

    private CheckStatus WorstStatus()
    {
        if (Down > 0)
            return CheckStatus.Down;
        return Up > 0 ? CheckStatus.Up : CheckStatus.NotChecked;
    }

    private double? UptimePercent() => Up + Down == 0 ? null : Math.Round(100.0 * Up / (Up + Down), 4);

    private double? MeanTime() => Times.Count == 0 ? null : Math.Round((double)TotalTime / Times.Values.Sum(), 1);

    // By nearest rank. A rounded time may lie beyond the quickest or the slowest.
    private int? Percentile(int percent)
    {
        var rank = ((long)percent * Times.Values.Sum() + 99) / 100;
        var seen = 0;
        foreach (var (time, count) in Times.OrderBy(entry => entry.Key))
        {
            seen += count;
            if (seen >= rank)
                return Math.Clamp(time, Least!.Value, Most!.Value);
        }
        return null;
    }
}
