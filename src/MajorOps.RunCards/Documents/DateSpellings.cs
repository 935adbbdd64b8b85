using System.Globalization;
using System.Text.RegularExpressions;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

/// <summary>Days, dates and times as people write them. What could mean two things is refused.</summary>
internal static partial class DateSpellings
{
    private const int LeapYear = 2000;

    private static readonly DateTimeFormatInfo English = DateTimeFormatInfo.InvariantInfo;

    private static readonly string[] InstantFormats =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd HH:mm:ssK",
        "yyyy-MM-dd HH:mmK",
        "yyyy-MM-dd",
    ];

    /// <summary>An ISO 8601 instant; UTC when it has no offset.</summary>
    public static DateTimeOffset? Instant(string text) =>
        DateTimeOffset.TryParseExact(text, InstantFormats, English, DateTimeStyles.AssumeUniversal, out var instant)
        && instant.Year is >= 1970 and <= 2999
            ? instant.ToUniversalTime()
            : null;

    public static Reading Date(string text)
    {
        // Spreadsheets and scripts add a time to a date.
        var (date, time) = SplitTime(text);
        return time is not null && Time(Offset().Replace(time, "")).Value is null ? NotADate() : WholeDate(date);
    }

    public static Reading DateAndTime(string text)
    {
        var (dateText, timeText) = SplitTime(text);
        var date = WholeDate(dateText);
        if (date.Value is null || timeText is null)
            return date;
        if (Offset().IsMatch(timeText))
            return Reading.Refused(
                "Windows are wall-clock times in the card's timeZone. Leave out the offset, as in 2027-03-01 18:00."
            );

        var time = Time(timeText);
        if (time.Value is null)
            return time;
        var day = DateOnly
            .Parse(date.Value, English)
            .AddDays(timeText.StartsWith("24", StringComparison.Ordinal) ? 1 : 0);
        return Reading.Of($"{day.ToString("O", English)} {time.Value}");
    }

    public static Reading DayOfYear(string text)
    {
        var day = Parts(text) switch
        {
            [var name, var number] when Month(name) is { } month && Number(number) is { } n => (month, n),
            [var number, var name] when Month(name) is { } month && Number(number) is { } n => (month, n),
            [var a, var b] when Number(a) is { } first && Number(b) is { } second => Unambiguous(first, second),
            _ => null,
        };
        return day is not var (m, d)
            ? Reading.Refused(
                "Give a month by name and a day, without a year, such as Dec 20. Numbers alone can be ambiguous."
            )
            : Impossible(LeapYear, m, d) ?? Reading.Of($"{English.AbbreviatedMonthNames[m - 1]} {d}");
    }

    public static Reading DayOfMonth(string text)
    {
        if (Number(text.ToLowerInvariant()) is { } day)
            return day is >= 1 and <= 31
                ? Reading.Number(day)
                : Reading.Refused("A day of the month is 1 to 31.", Rule.ImpossibleDate);
        var named = Spellings.Choice(
            Words.Squash(text) == "lastday" ? "last" : text,
            ["last", "first-weekday", "last-weekday"]
        );
        return named.Value is null
            ? Reading.Refused("Use a day from 1 to 31, last, first-weekday or last-weekday.")
            : named;
    }

    public static Reading DayOfWeek(string text)
    {
        var typed = Words.Squash(text);
        var index = Array.FindIndex(English.DayNames, name =>
            typed.Length >= 2 && (name + "s").StartsWith(typed, StringComparison.OrdinalIgnoreCase)
        );
        return index >= 0
            ? Reading.Of(English.AbbreviatedDayNames[index])
            : Reading.Refused(
                $"Use Mon, Tue, Wed, Thu, Fri, Sat or Sun, and list each day.{Suggestion.DidYouMean(text, [.. English.AbbreviatedDayNames, .. English.DayNames])}"
            );
    }

    public static Reading Time(string text)
    {
        var typed = text.ToLowerInvariant();
        var match = Clock()
            .Match(
                typed switch
                {
                    "noon" => "12:00",
                    "midnight" => "0:00",
                    _ => typed,
                }
            );
        var half = match.Groups["half"].Value;
        if (!match.Success || (half == "" && !match.Groups["minute"].Success))
            return Reading.Refused("Give a time such as 20:00 or 8pm.");

        var (hour, minute) = (Number(match.Groups["hour"].Value)!.Value, Number(match.Groups["minute"].Value) ?? 0);
        if (minute > 59 || (half == "" ? hour * 60 + minute > 24 * 60 : hour is < 1 or > 12))
            return Reading.Refused("No clock shows that time. Give one such as 20:00 or 8pm.");
        hour = half == "" ? hour % 24 : hour % 12 + (half == "p" ? 12 : 0);
        return Reading.Of(string.Create(English, $"{hour:00}:{minute:00}"));
    }

    private static Reading WholeDate(string text)
    {
        var parts = Parts(text);
        if (parts is [var weekday, _, _, _] && DayOfWeek(weekday).Value is not null)
            parts = parts[1..];
        if (parts is [{ Length: 8 } digits])
            parts = [digits[..4], digits[4..6], digits[6..]];
        if (parts is not [var a, var b, var c])
            return NotADate();

        var yearFirst = a.Length == 4 && a.All(char.IsAsciiDigit);
        if (Number(yearFirst ? a : c) is not (>= 1900 and <= 2999 and var year))
            return Reading.Refused("Give a year from 1900 to 2999, in four digits, as in 2026-11-02.");

        var (first, second) = yearFirst ? (b, c) : (a, b);
        (int, int)? day;
        if (Month(first) is { } month && Number(second) is { } number)
            day = (month, number);
        else if (Month(second) is { } later && Number(first) is { } earlier)
            day = (later, earlier);
        else if (Number(first) is not { } x || Number(second) is not { } y)
            return NotADate();
        else if ((day = yearFirst ? (x, y) : Unambiguous(x, y)) is null)
            return Reading.Refused(
                string.Create(
                    English,
                    $"The date is ambiguous: the day or the month could come first. Write {year}-{y:00}-{x:00} or {year}-{x:00}-{y:00}."
                )
            );

        var (m, d) = day.Value;
        return Impossible(year, m, d) ?? Reading.Of(new DateOnly(year, m, d).ToString("O", English));
    }

    private static (int Month, int Day)? Unambiguous(int first, int second) =>
        first > 12 || first == second || first * second == 0 ? (second, first)
        : second > 12 ? (first, second)
        : null;

    private static Reading? Impossible(int year, int month, int day) =>
        month is < 1 or > 12 ? Reading.Refused("There is no such date: a month is 1 to 12.", Rule.ImpossibleDate)
        : day < 1 || day > DateTime.DaysInMonth(year, month)
            ? Reading.Refused(
                $"There is no such date: {English.MonthNames[month - 1]} has at most {DateTime.DaysInMonth(year, month)} days.",
                Rule.ImpossibleDate
            )
        : null;

    private static Reading NotADate() => Reading.Refused("Give a date such as 2026-11-02 or 2 Nov 2026.");

    private static (string Date, string? Time) SplitTime(string text) =>
        text.Length < 80 && TrailingTime().Match(text) is { Success: true } match
            ? (text[..match.Index], match.Groups["time"].Value)
            : (text, null);

    private static string[] Parts(string text) =>
        [
            .. text.ToLowerInvariant()
                .Split([' ', ',', '/', '-', '.', '–'], StringSplitOptions.RemoveEmptyEntries)
                .Where(part => part != "of"),
        ];

    private static int? Month(string name)
    {
        var index = Array.FindIndex(English.MonthNames, month =>
            name.Length >= 3 && month.StartsWith(name, StringComparison.OrdinalIgnoreCase)
        );
        return index < 0 ? null : index + 1;
    }

    private static int? Number(string text) =>
        int.TryParse(
            text.Length > 2 && text[^2..] is "st" or "nd" or "rd" or "th" ? text[..^2] : text,
            NumberStyles.None,
            English,
            out var number
        )
            ? number
            : null;

    [GeneratedRegex(
        @"^(?<hour>[0-9]{1,2})(?:[:.h]?(?<minute>[0-9]{2})(?::[0-9]{2}(?:\.[0-9]+)?)?)?\s*(?:(?<half>[ap])\.?m\.?)?$"
    )]
    private static partial Regex Clock();

    [GeneratedRegex(@"(?:T|,?\s+(?:at\s+)?)(?<time>[0-9]{1,2}(?::[0-9]{2}.*|\s*[AaPp]\.?[Mm]\.?)|noon|midnight)$")]
    private static partial Regex TrailingTime();

    [GeneratedRegex(@"\s*(?:Z|UTC|GMT|[+-][0-9]{2}:?(?:[0-9]{2})?)$")]
    private static partial Regex Offset();
}
