using System.Globalization;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Windows;

/// <summary>Wall-clock times in no zone. The start is inside, the end is not.</summary>
internal sealed record WallSpan(DateTime Start, DateTime End);

/// <summary>When a window occurs on the calendar.</summary>
/// <remarks><c>site/scripts/windows.js</c> does the same for the reader's clock.</remarks>
internal static class WindowSchedule
{
    /// <summary>What a missing <c>from</c> or <c>to</c> time means.</summary>
    public const string Midnight = "00:00";

    private static readonly DateTimeFormatInfo English = DateTimeFormatInfo.InvariantInfo;

    /// <summary>The occurrences that could be under way on a day.</summary>
    public static IEnumerable<WallSpan> GetOccurrencesAround(Window window, DateOnly today)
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
                yield return GetOccurrenceInYear(window, today.Year + offset);
            else if (window.Days.Any(windowDay => FallsOn(windowDay, day)))
                yield return GetOccurrenceOnDay(window, day);
        }
    }

    /// <summary>The span of a window that does not repeat. An end with no time includes its whole day.</summary>
    public static WallSpan Once(string from, string to)
    {
        var start = DateTime.Parse(from, English);
        var end = DateTime.Parse(to, English);
        var endHasTime = to.Contains(':');
        return new WallSpan(start, endHasTime ? end : end.AddDays(1));
    }

    /// <summary>The schedule in words, such as "Every Thu, 20:00 to 23:00".</summary>
    public static string Describe(Window window)
    {
        var days = Prose.List(window.Days.Select(DescribeDay), "and");
        var from = window.From ?? Midnight;
        var to = window.To ?? Midnight;

        return window.Repeats switch
        {
            Repeats.Weekly => $"Every {days}, {DescribeHours(window)}",
            Repeats.Monthly => $"The {days} of each month, {DescribeHours(window)}",
            Repeats.Yearly => $"Every year, {from} to {to}",
            _ => $"{from} to {to}",
        };
    }

    private static string DescribeHours(Window window)
    {
        if (window.From is null && window.To is null)
            return "all day";

        var from = window.From ?? Midnight;
        var to = window.To ?? Midnight;
        if (to == Midnight)
            return $"{from} to midnight";

        var endsNextDay = string.CompareOrdinal(to, from) <= 0;
        return endsNextDay ? $"{from} to {to} next day" : $"{from} to {to}";
    }

    private static string DescribeDay(WindowDay day)
    {
        if (day.Text == WindowDay.Last)
            return "last day";

        return day.Number switch
        {
            null => day.Text.Replace('-', ' '),
            1 or 21 or 31 => day.Text + "st",
            2 or 22 => day.Text + "nd",
            3 or 23 => day.Text + "rd",
            _ => day.Text + "th",
        };
    }

    private static WallSpan GetOccurrenceOnDay(Window window, DateOnly day)
    {
        var from = TimeOnly.Parse(window.From ?? Midnight, English);
        var to = TimeOnly.Parse(window.To ?? Midnight, English);
        var endDay = to <= from ? day.AddDays(1) : day;
        return new WallSpan(day.ToDateTime(from), endDay.ToDateTime(to));
    }

    private static WallSpan GetOccurrenceInYear(Window window, int year)
    {
        var from = MonthAndDay.Parse(window.From!);
        var to = MonthAndDay.Parse(window.To!);
        var endYear = to.IsBefore(from) ? year + 1 : year;

        var firstDay = from.InYear(year);
        var lastDay = to.InYear(endYear);
        return new WallSpan(firstDay, lastDay.AddDays(1));
    }

    private static bool FallsOn(WindowDay windowDay, DateOnly day)
    {
        var daysInMonth = DateTime.DaysInMonth(day.Year, day.Month);

        // In a shorter month, the 31st means its last day.
        if (windowDay.Number is { } number)
            return day.Day == Math.Min(number, daysInMonth);

        return windowDay.Text switch
        {
            WindowDay.Last => day.Day == daysInMonth,
            WindowDay.FirstWeekday => IsFirstWeekday(day),
            WindowDay.LastWeekday => IsLastWeekday(day, daysInMonth),
            _ => windowDay.Text == English.GetAbbreviatedDayName(day.DayOfWeek),
        };
    }

    private static bool IsFirstWeekday(DateOnly day)
    {
        var daysBefore = day.Day - 1;
        return day.DayOfWeek switch
        {
            DayOfWeek.Saturday or DayOfWeek.Sunday => false,
            // The month may have started on the weekend.
            DayOfWeek.Monday => daysBefore <= 2,
            _ => daysBefore == 0,
        };
    }

    private static bool IsLastWeekday(DateOnly day, int daysInMonth)
    {
        var daysAfter = daysInMonth - day.Day;
        return day.DayOfWeek switch
        {
            DayOfWeek.Saturday or DayOfWeek.Sunday => false,
            // The month may end on the weekend.
            DayOfWeek.Friday => daysAfter <= 2,
            _ => daysAfter == 0,
        };
    }

    /// <summary>A date in no year, written like <c>Dec 28</c>.</summary>
    private readonly record struct MonthAndDay(int Month, int Day)
    {
        private const int MonthNameLength = 3;

        public static MonthAndDay Parse(string text)
        {
            var monthName = text[..MonthNameLength];
            var month = Array.IndexOf(English.AbbreviatedMonthNames, monthName) + 1;
            var day = int.Parse(text.AsSpan(MonthNameLength + 1), English);
            return new MonthAndDay(month, day);
        }

        public bool IsBefore(MonthAndDay other) => Month == other.Month ? Day < other.Day : Month < other.Month;

        public DateTime InYear(int year)
        {
            // Outside a leap year, Feb 29 means Feb 28.
            var day = Math.Min(Day, DateTime.DaysInMonth(year, Month));
            return new DateTime(year, Month, day);
        }
    }
}
