using System.Globalization;
using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Documents;

/// <summary>Parses times of day as people write them, into <c>HH:mm</c>.</summary>
internal static partial class TimeParser
{
    private const int MaxMinute = 59;

    public static ParsedValue Parse(string text)
    {
        var match = ClockPattern().Match(ReplaceNamedTime(text.ToLowerInvariant()));
        var amOrPm = match.Groups["amOrPm"];
        var minuteDigits = match.Groups["minute"];

        // A bare "8" could be in the morning or in the evening.
        var isBareHour = !amOrPm.Success && !minuteDigits.Success;
        if (!match.Success || isBareHour)
            return ParsedValue.Refused("Give a time such as 20:00 or 8pm.");

        var hour = ParseDigits(match.Groups["hour"]);
        var minute = minuteDigits.Success ? ParseDigits(minuteDigits) : 0;
        var isOnClock = amOrPm.Success ? IsOn12HourClock(hour, minute) : IsOn24HourClock(hour, minute);
        if (!isOnClock)
            return ParsedValue.Refused("No clock shows that time. Give one such as 20:00 or 8pm.");

        var hourOfDay = amOrPm.Value switch
        {
            "a" => hour % 12,
            "p" => hour % 12 + 12,
            _ => hour % 24,
        };
        return ParsedValue.Of(string.Create(CultureInfo.InvariantCulture, $"{hourOfDay:00}:{minute:00}"));
    }

    /// <summary>The time at which something starts, which cannot be 24:00.</summary>
    public static ParsedValue ParseStartTime(string text)
    {
        if (IsEndOfDay(text))
            return ParsedValue.Refused("That is the start of the next day. Give 00:00, and name that day.");

        return Parse(text);
    }

    /// <summary>Whether the time is written as 24:00, which is 00:00 on the next day.</summary>
    public static bool IsEndOfDay(string text) => text.StartsWith("24", StringComparison.Ordinal);

    private static string ReplaceNamedTime(string text) =>
        text switch
        {
            "noon" => "12:00",
            "midnight" => "0:00",
            _ => text,
        };

    private static bool IsOn12HourClock(int hour, int minute) => hour is >= 1 and <= 12 && minute <= MaxMinute;

    private static bool IsOn24HourClock(int hour, int minute)
    {
        if (hour == 24)
            return minute == 0;

        return hour < 24 && minute <= MaxMinute;
    }

    private static int ParseDigits(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    // Such as "20:00", "20.00", "20h00", "2000", "20:00:00" or "8 p.m.". Seconds are dropped.
    [GeneratedRegex(
        @"^(?<hour>[0-9]{1,2})"
            + @"(?:[:.h]?(?<minute>[0-9]{2})(?::[0-9]{2}(?:\.[0-9]+)?)?)?"
            + @"\s*(?:(?<amOrPm>[ap])\.?m\.?)?$"
    )]
    private static partial Regex ClockPattern();
}
