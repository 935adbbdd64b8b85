using System.Globalization;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Windows;

/// <summary>Wall-clock times in no zone. The start is inside, the end is not.</summary>
internal sealed record WallSpan(DateTime Start, DateTime End);

/// <summary>When a window occurs on the calendar. <c>site/scripts/windows.js</c> does the same for the reader's clock.</summary>
internal static class Schedule
{
    private static readonly DateTimeFormatInfo English = DateTimeFormatInfo.InvariantInfo;

    /// <summary>The occurrences that could be under way on a day.</summary>
    public static IEnumerable<WallSpan> Around(Window window, DateOnly today)
    {
        if (window.Repeats == Repeats.Never)
        {
            yield return Once(window.From!, window.To!);
            yield break;
        }

        // Tomorrow counts because a clock that goes back at midnight repeats the start of a day.
        for (var offset = -1; offset <= 1; offset++)
        {
            var day = today.AddDays(offset);
            if (window.Repeats == Repeats.Yearly)
                yield return InYear(window, today.Year + offset);
            else if (window.Days.Any(rule => Matches(rule, day)))
                yield return OnDay(window, day);
        }
    }

    public static WallSpan Once(string from, string to) =>
        new(DateTime.Parse(from, English), DateTime.Parse(to, English).AddDays(to.Contains(':') ? 0 : 1));

    /// <summary>"Every Thu, 20:00 to 23:00".</summary>
    public static string Describe(Window window)
    {
        var days = Prose.List(window.Days.Select(DayName), "and");
        var (from, to) = (window.From ?? "00:00", window.To ?? "00:00");
        var hours =
            window is { From: null, To: null } ? "all day"
            : to == "00:00" ? $"{from} to midnight"
            : $"{from} to {to}{(string.CompareOrdinal(to, from) <= 0 ? " next day" : "")}";
        return window.Repeats switch
        {
            Repeats.Weekly => $"Every {days}, {hours}",
            Repeats.Monthly => $"The {days} of each month, {hours}",
            Repeats.Yearly => $"Every year, {from} to {to}",
            _ => $"{from} to {to}",
        };
    }

    private static string DayName(WindowDay day) =>
        day.Number switch
        {
            null => day.Text == "last" ? "last day" : day.Text.Replace('-', ' '),
            1 or 21 or 31 => day.Text + "st",
            2 or 22 => day.Text + "nd",
            3 or 23 => day.Text + "rd",
            _ => day.Text + "th",
        };

    private static WallSpan OnDay(Window window, DateOnly day)
    {
        var (from, to) = (
            TimeOnly.Parse(window.From ?? "00:00", English),
            TimeOnly.Parse(window.To ?? "00:00", English)
        );
        return new(day.ToDateTime(from), day.AddDays(to <= from ? 1 : 0).ToDateTime(to));
    }

    private static WallSpan InYear(Window window, int year)
    {
        var (from, to) = (MonthAndDay(window.From!), MonthAndDay(window.To!));
        return new(On(year, from), On(to.CompareTo(from) < 0 ? year + 1 : year, to).AddDays(1));

        static DateTime On(int year, (int Month, int Day) date) =>
            new(year, date.Month, Math.Min(date.Day, DateTime.DaysInMonth(year, date.Month)));
    }

    private static (int Month, int Day) MonthAndDay(string text) =>
        (Array.IndexOf(English.AbbreviatedMonthNames, text[..3]) + 1, int.Parse(text.AsSpan(4), English));

    private static bool Matches(WindowDay rule, DateOnly day)
    {
        var last = DateTime.DaysInMonth(day.Year, day.Month);
        var weekday = day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday);
        return rule.Text switch
        {
            "last" => day.Day == last,
            "first-weekday" => weekday && day.Day <= (day.DayOfWeek == DayOfWeek.Monday ? 3 : 1),
            "last-weekday" => weekday && last - day.Day < (day.DayOfWeek == DayOfWeek.Friday ? 3 : 1),
            _ when rule.Number is { } number => day.Day == Math.Min(number, last),
            var name => name == English.GetAbbreviatedDayName(day.DayOfWeek),
        };
    }
}
