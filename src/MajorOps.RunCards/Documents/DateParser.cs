using System.Globalization;
using System.Text.RegularExpressions;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

/// <summary>Parses days and dates as people write them. What could mean two things is refused.</summary>
internal static partial class DateParser
{
    // A day with no year is checked against this one, so that Feb 29 passes.
    private const int LeapYear = 2000;

    private const int MinYear = 1900;
    private const int MinInstantYear = 1970;
    private const int MaxYear = 2999;
    private const int MonthsInYear = 12;
    private const int MaxDaysInMonth = 31;
    private const int MinDayNameLength = 2;
    private const int MinMonthNameLength = 3;

    // Longer text is no date, and is not searched for a time.
    private const int MaxDateAndTimeLength = 79;

    private const string DateAdvice = "Give a date such as 2026-11-02 or 2 Nov 2026.";

    private static readonly DateTimeFormatInfo English = DateTimeFormatInfo.InvariantInfo;
    private static readonly char[] Separators = [' ', ',', '/', '-', '.', '–'];
    private static readonly string[] NamedDaysOfMonth = ["last", "first-weekday", "last-weekday"];

    private static readonly string[] InstantFormats =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd HH:mm:ssK",
        "yyyy-MM-dd HH:mmK",
        "yyyy-MM-dd",
    ];

    /// <summary>An ISO 8601 instant; UTC when it has no offset.</summary>
    public static DateTimeOffset? ParseInstant(string text)
    {
        var styles = DateTimeStyles.AssumeUniversal;
        if (!DateTimeOffset.TryParseExact(text, InstantFormats, English, styles, out var instant))
            return null;
        if (instant.Year is < MinInstantYear or > MaxYear)
            return null;

        return instant.ToUniversalTime();
    }

    /// <summary>A date, spelt as <c>2026-11-02</c>.</summary>
    public static ParsedValue ParseDate(string text)
    {
        // Spreadsheets and scripts add a time to a date. It must be a real time, and is then dropped.
        var written = SplitOffTime(text);
        if (written.Time is not null)
        {
            var timeWithoutOffset = UtcOffsetPattern().Replace(written.Time, "");
            if (TimeParser.Parse(timeWithoutOffset).Value is null)
                return ParsedValue.Refused(DateAdvice);
        }
        return ParseDateOnly(written.Date);
    }

    /// <summary>A date that may have a wall-clock time, spelt as <c>2027-03-01 18:00</c>.</summary>
    public static ParsedValue ParseDateAndTime(string text)
    {
        var written = SplitOffTime(text);
        var date = ParseDateOnly(written.Date);
        if (date.Value is null || written.Time is null)
            return date;

        if (UtcOffsetPattern().IsMatch(written.Time))
        {
            return ParsedValue.Refused(
                "Windows are wall-clock times in the card's timeZone. Leave out the offset, as in 2027-03-01 18:00."
            );
        }

        var time = TimeParser.Parse(written.Time);
        if (time.Value is null)
            return time;

        var day = DateOnly.Parse(date.Value, English);
        if (TimeParser.IsEndOfDay(written.Time))
            day = day.AddDays(1);

        return ParsedValue.Of($"{FormatDate(day)} {time.Value}");
    }

    /// <summary>A day that comes every year, spelt as <c>Dec 20</c>.</summary>
    public static ParsedValue ParseDayOfYear(string text)
    {
        if (FindDayOfYear(SplitIntoParts(text)) is not { } found)
        {
            return ParsedValue.Refused(
                "Give a month by name and a day, without a year, such as Dec 20. Numbers alone can be ambiguous."
            );
        }

        if (RefuseIfImpossible(LeapYear, found) is { } refusal)
            return refusal;

        var monthName = English.AbbreviatedMonthNames[found.Month - 1];
        return ParsedValue.Of($"{monthName} {found.Day}");
    }

    /// <summary>A day that comes every month: a number, or a name such as <c>last-weekday</c>.</summary>
    public static ParsedValue ParseDayOfMonth(string text)
    {
        if (ParseNumber(text.ToLowerInvariant()) is { } day)
        {
            if (day is < 1 or > MaxDaysInMonth)
                return ParsedValue.Refused("A day of the month is 1 to 31.", Rule.ImpossibleDate);

            return ParsedValue.Number(day);
        }

        var name = TextNormaliser.ToComparisonKey(text) == "lastday" ? "last" : text;
        var namedDay = ValueParser.ParseChoice(name, NamedDaysOfMonth);
        if (namedDay.Value is null)
            return ParsedValue.Refused("Use a day from 1 to 31, last, first-weekday or last-weekday.");

        return namedDay;
    }

    /// <summary>A day that comes every week, spelt as <c>Mon</c>.</summary>
    public static ParsedValue ParseDayOfWeek(string text)
    {
        if (FindDayOfWeek(text) is { } day)
            return ParsedValue.Of(English.GetAbbreviatedDayName(day));

        var suggestion = Suggestion.DidYouMean(text, [.. English.AbbreviatedDayNames, .. English.DayNames]);
        return ParsedValue.Refused($"Use Mon, Tue, Wed, Thu, Fri, Sat or Sun, and list each day.{suggestion}");
    }

    private static ParsedValue ParseDateOnly(string text)
    {
        var parts = SplitIntoParts(text);

        var startsWithWeekday = parts.Length == 4 && FindDayOfWeek(parts[0]) is not null;
        if (startsWithWeekday)
            parts = parts[1..];

        var isRunTogether = parts.Length == 1 && parts[0].Length == "yyyyMMdd".Length;
        if (isRunTogether)
        {
            var digits = parts[0];
            parts = [digits[..4], digits[4..6], digits[6..]];
        }

        if (parts.Length != 3)
            return ParsedValue.Refused(DateAdvice);

        var isYearFirst = parts[0].Length == 4 && parts[0].All(char.IsAsciiDigit);
        var year = ParseNumber(isYearFirst ? parts[0] : parts[2]);
        if (year is null or < MinYear or > MaxYear)
            return ParsedValue.Refused("Give a year from 1900 to 2999, in four digits, as in 2026-11-02.");

        var otherParts = isYearFirst ? parts[1..] : parts[..2];
        return ParseDateInYear(year.Value, otherParts[0], otherParts[1], isYearFirst);
    }

    private static ParsedValue ParseDateInYear(int year, string firstPart, string secondPart, bool isYearFirst)
    {
        if (FindDayByMonthName(firstPart, secondPart) is { } namedDay)
            return CreateDate(year, namedDay);

        if (ParseNumber(firstPart) is not { } first || ParseNumber(secondPart) is not { } second)
            return ParsedValue.Refused(DateAdvice);

        // After a year, the month always comes before the day.
        if (isYearFirst)
            return CreateDate(year, new MonthAndDay(Month: first, Day: second));

        if (FindUnambiguousDay(first, second) is { } day)
            return CreateDate(year, day);

        var ifDayIsFirst = string.Create(English, $"{year}-{second:00}-{first:00}");
        var ifMonthIsFirst = string.Create(English, $"{year}-{first:00}-{second:00}");
        return ParsedValue.Refused(
            $"The date is ambiguous: the day or the month could come first. Write {ifDayIsFirst} or {ifMonthIsFirst}."
        );
    }

    private static ParsedValue CreateDate(int year, MonthAndDay day)
    {
        if (RefuseIfImpossible(year, day) is { } refusal)
            return refusal;

        var date = new DateOnly(year, day.Month, day.Day);
        return ParsedValue.Of(FormatDate(date));
    }

    private static ParsedValue? RefuseIfImpossible(int year, MonthAndDay date)
    {
        if (date.Month is < 1 or > MonthsInYear)
            return ParsedValue.Refused("There is no such date: a month is 1 to 12.", Rule.ImpossibleDate);

        var daysInMonth = DateTime.DaysInMonth(year, date.Month);
        if (date.Day >= 1 && date.Day <= daysInMonth)
            return null;

        var monthName = English.MonthNames[date.Month - 1];
        return ParsedValue.Refused(
            $"There is no such date: {monthName} has at most {daysInMonth} days.",
            Rule.ImpossibleDate
        );
    }

    private static MonthAndDay? FindDayOfYear(string[] parts)
    {
        if (parts.Length != 2)
            return null;
        if (FindDayByMonthName(parts[0], parts[1]) is { } namedDay)
            return namedDay;
        if (ParseNumber(parts[0]) is { } first && ParseNumber(parts[1]) is { } second)
            return FindUnambiguousDay(first, second);

        return null;
    }

    /// <summary>Reads "Dec 20" or "20 Dec".</summary>
    private static MonthAndDay? FindDayByMonthName(string firstPart, string secondPart)
    {
        if (FindMonth(firstPart) is { } leadingMonth && ParseNumber(secondPart) is { } trailingDay)
            return new MonthAndDay(leadingMonth, trailingDay);
        if (FindMonth(secondPart) is { } trailingMonth && ParseNumber(firstPart) is { } leadingDay)
            return new MonthAndDay(trailingMonth, leadingDay);

        return null;
    }

    /// <summary>Null when either number could be the month.</summary>
    private static MonthAndDay? FindUnambiguousDay(int first, int second)
    {
        // With a zero, the date is impossible in either order.
        var isOrderIrrelevant = first == second || first * second == 0;
        if (first > MonthsInYear || isOrderIrrelevant)
            return new MonthAndDay(Month: second, Day: first);
        if (second > MonthsInYear)
            return new MonthAndDay(Month: first, Day: second);

        return null;
    }

    /// <summary>The day whose name starts with the text, which may also be a plural such as "Mondays".</summary>
    private static DayOfWeek? FindDayOfWeek(string text)
    {
        var typed = TextNormaliser.ToComparisonKey(text);
        if (typed.Length < MinDayNameLength)
            return null;

        for (var day = DayOfWeek.Sunday; day <= DayOfWeek.Saturday; day++)
        {
            var plural = English.GetDayName(day) + "s";
            if (plural.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
                return day;
        }
        return null;
    }

    /// <summary>The number of the month whose name starts with the text.</summary>
    private static int? FindMonth(string text)
    {
        if (text.Length < MinMonthNameLength)
            return null;

        for (var month = 1; month <= MonthsInYear; month++)
        {
            if (English.GetMonthName(month).StartsWith(text, StringComparison.OrdinalIgnoreCase))
                return month;
        }
        return null;
    }

    /// <summary>Reads "2" or "2nd".</summary>
    private static int? ParseNumber(string text)
    {
        var isOrdinal = text.Length > 2 && text[^2..] is "st" or "nd" or "rd" or "th";
        var digits = isOrdinal ? text[..^2] : text;
        return int.TryParse(digits, NumberStyles.None, English, out var number) ? number : null;
    }

    private static WrittenDate SplitOffTime(string text)
    {
        if (text.Length > MaxDateAndTimeLength)
            return new WrittenDate(text, Time: null);

        var match = TrailingTimePattern().Match(text);
        if (!match.Success)
            return new WrittenDate(text, Time: null);

        return new WrittenDate(text[..match.Index], match.Groups["time"].Value);
    }

    /// <summary>The words and numbers of a date, without the "of" in "2nd of November".</summary>
    private static string[] SplitIntoParts(string text)
    {
        var parts = text.ToLowerInvariant().Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        return Array.FindAll(parts, part => part != "of");
    }

    private static string FormatDate(DateOnly date) => date.ToString("O", English);

    // Such as "T18:00:00Z", ", 6pm" or " at noon".
    [GeneratedRegex(@"(?:T|,?\s+(?:at\s+)?)(?<time>[0-9]{1,2}(?::[0-9]{2}.*|\s*[AaPp]\.?[Mm]\.?)|noon|midnight)$")]
    private static partial Regex TrailingTimePattern();

    [GeneratedRegex(@"\s*(?:Z|UTC|GMT|[+-][0-9]{2}:?(?:[0-9]{2})?)$")]
    private static partial Regex UtcOffsetPattern();

    /// <summary>A month and a day as they were written, which may not exist.</summary>
    private readonly record struct MonthAndDay(int Month, int Day);

    /// <summary>The text of a date, and of the time after it if there is one.</summary>
    private readonly record struct WrittenDate(string Date, string? Time);
}
