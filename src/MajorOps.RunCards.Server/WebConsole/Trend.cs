using System.Globalization;
using MajorOps.RunCards.Server.Readiness;

namespace MajorOps.RunCards.Server.WebConsole;

/// <summary>An agency's scores as points of a plot. Every plot has the same axes, 0 to 100 over 90 days, so that they compare.</summary>
internal sealed record Trend(IReadOnlyList<DailyScore> History)
{
    public const int Width = 240;
    public const int Height = 64;

    private const int Margin = 4;

    public static string Y(int score) =>
        (Margin + (100 - score) * (Height - 2.0 * Margin) / 100).ToString("0.#", CultureInfo.InvariantCulture);

    public string X(DailyScore day) =>
        (
            Width
            - Margin
            - Math.Min(History[^1].Date.DayNumber - day.Date.DayNumber, ReadinessEndpoints.DaysInList)
                * (Width - 2.0 * Margin)
                / ReadinessEndpoints.DaysInList
        ).ToString("0.#", CultureInfo.InvariantCulture);

    public string Points() => string.Join(' ', History.Select(day => $"{X(day)},{Y(day.Score)}"));

    public string InWords() =>
        (History[^1].Score - History[0].Score, History[0].Date.ToString("d MMM", CultureInfo.InvariantCulture)) switch
        {
            _ when History.Count == 1 => "First score",
            (0, var since) => $"Level since {since}",
            (var change, var since) => $"{(change > 0 ? "Up" : "Down")} {Math.Abs(change)} since {since}",
        };
}
