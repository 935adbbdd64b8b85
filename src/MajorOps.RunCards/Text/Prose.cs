using System.Globalization;

namespace MajorOps.RunCards.Text;

/// <summary>Small pieces of English for messages and pages.</summary>
internal static class Prose
{
    private const int MaxQuoteLength = 80;

    private const long SecondsPerMinute = TimeSpan.SecondsPerMinute;
    private const long SecondsPerHour = TimeSpan.SecondsPerHour;
    private const long SecondsPerDay = TimeSpan.SecondsPerDay;

    /// <summary>A number and its noun, such as <c>1 card</c> or <c>1,200 cards</c>.</summary>
    public static string Count(int number, string noun, string? plural = null)
    {
        if (number != 1)
            noun = plural ?? noun + "s";

        return string.Create(CultureInfo.InvariantCulture, $"{number:N0} {noun}");
    }

    /// <summary>A length of time in its largest whole unit, such as <c>3 days</c>.</summary>
    public static string RoughDuration(TimeSpan span)
    {
        if (span.TotalDays >= 1)
            return Count(span.Days, "day");
        if (span.TotalHours >= 1)
            return Count(span.Hours, "hour");
        if (span.TotalMinutes >= 1)
            return Count(span.Minutes, "minute");

        return "under a minute";
    }

    /// <summary>A length of time in two units at most, such as <c>45 s</c> or <c>1 h 05 min</c>.</summary>
    public static string Duration(TimeSpan span)
    {
        var totalSeconds = (long)Math.Round(span.TotalSeconds);
        if (totalSeconds < SecondsPerMinute)
            return $"{totalSeconds} s";

        if (totalSeconds < SecondsPerHour)
        {
            var minutes = totalSeconds / SecondsPerMinute;
            var seconds = totalSeconds % SecondsPerMinute;
            var showsSeconds = minutes < 10 && seconds != 0;
            return showsSeconds ? $"{minutes} min {seconds:00} s" : $"{minutes} min";
        }

        if (totalSeconds < 2 * SecondsPerDay)
        {
            var hours = totalSeconds / SecondsPerHour;
            var minutes = totalSeconds % SecondsPerHour / SecondsPerMinute;
            return $"{hours} h {minutes:00} min";
        }

        var days = totalSeconds / SecondsPerDay;
        var remainingHours = totalSeconds % SecondsPerDay / SecondsPerHour;
        return $"{days} d {remainingHours} h";
    }

    /// <summary>The time of day in UTC, such as <c>18:05</c>.</summary>
    public static string Time(DateTimeOffset instant) => FormatUtc(instant, "HH:mm");

    /// <summary>The day in UTC, such as <c>2 Nov 2026</c>.</summary>
    public static string Date(DateTimeOffset instant) => FormatUtc(instant, "d MMM yyyy");

    /// <summary>The day and time, such as <c>2 Nov 2026, 18:05 UTC</c>.</summary>
    public static string DateAndTime(DateTimeOffset instant) => FormatUtc(instant, "d MMM yyyy, HH:mm 'UTC'");

    /// <summary>ISO 8601 to the second, such as <c>2026-11-02T18:05:00Z</c>.</summary>
    public static string Iso(DateTimeOffset instant) => FormatUtc(instant, "s") + "Z";

    /// <summary>A list in a sentence, such as <c>a, b and c</c>.</summary>
    public static string List(IEnumerable<string> items, string conjunction)
    {
        var all = items.ToList();
        if (all.Count < 2)
            return string.Concat(all);

        var allButLast = string.Join(", ", all[..^1]);
        return $"{allButLast} {conjunction} {all[^1]}";
    }

    /// <summary>The parts that are there, with a dot between them.</summary>
    public static string JoinWithDots(params IEnumerable<string?> parts) =>
        string.Join(" · ", parts.Where(part => !string.IsNullOrEmpty(part)));

    /// <summary>A user's text inside a message: on one line, and cut when long.</summary>
    public static string Quote(string text)
    {
        var line = TextNormaliser.OneLine(text);
        if (line.Length <= MaxQuoteLength)
            return $"'{line}'";

        // The cut may split a surrogate pair, whose first half must not be printed alone.
        var start = TextNormaliser.RemoveInvisible(line[..MaxQuoteLength]);
        return $"'{start}…'";
    }

    /// <summary>Shortens text to so many UTF-16 units, ending included, and never splits a character.</summary>
    public static string Truncate(string text, int maxLength, string ending = "…")
    {
        if (text.Length <= maxLength)
            return text;

        var keptLength = Math.Max(0, maxLength - ending.Length);
        var splitsCharacter = keptLength > 0 && char.IsHighSurrogate(text[keptLength - 1]);
        if (splitsCharacter)
            keptLength--;

        return text[..keptLength] + ending;
    }

    private static string FormatUtc(DateTimeOffset instant, string format) =>
        instant.UtcDateTime.ToString(format, CultureInfo.InvariantCulture);
}
