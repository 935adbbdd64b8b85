using System.Globalization;

namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>
/// An agency's scores as points of a plot. Every plot has the same axes, 0 to 100 over 90 days, so that they compare.
/// </summary>
internal sealed record TrendPlot(IReadOnlyList<DailyScore> History)
{
    public const int Width = 240;
    public const int Height = 64;

    private const int Margin = 4;
    private const double InnerWidth = Width - 2.0 * Margin;
    private const double InnerHeight = Height - 2.0 * Margin;
    private const int MaxScore = 100;
    private const int Days = ReadinessService.HistoryDaysInList;

    /// <summary>The scores at which red, amber and green start.</summary>
    public static IReadOnlyList<int> Thresholds { get; } = [40, 65, 85];

    public DailyScore Newest => History[^1];

    public static string Y(int score) => Format(Margin + (MaxScore - score) * InnerHeight / MaxScore);

    public string X(DailyScore day)
    {
        var daysBack = Math.Min(Newest.Date.DayNumber - day.Date.DayNumber, Days);
        return Format(Width - Margin - daysBack * InnerWidth / Days);
    }

    public string Points() => string.Join(' ', History.Select(day => $"{X(day)},{Y(day.Score)}"));

    public string InWords()
    {
        if (History.Count == 1)
            return "First score";

        var oldest = History[0];
        var change = Newest.Score - oldest.Score;
        var since = oldest.Date.ToString("d MMM", CultureInfo.InvariantCulture);
        return change switch
        {
            > 0 => $"Up {change} since {since}",
            < 0 => $"Down {-change} since {since}",
            _ => $"Level since {since}",
        };
    }

    private static string Format(double coordinate) => coordinate.ToString("0.#", CultureInfo.InvariantCulture);
}
