using System.Globalization;

namespace MajorOps.RunCards.Text;

/// <summary>Small pieces of English for messages and pages.</summary>
internal static class Prose
{
    private const int LongestQuote = 80;

    public static string Count(int number, string noun, string? plural = null) =>
        string.Create(CultureInfo.InvariantCulture, $"{number:N0} {(number == 1 ? noun : plural ?? noun + "s")}");

    /// <summary>A length of time in its largest whole unit.</summary>
    public static string Span(TimeSpan span) =>
        span.TotalDays >= 1 ? Count(span.Days, "day")
        : span.TotalHours >= 1 ? Count(span.Hours, "hour")
        : span.TotalMinutes >= 1 ? Count(span.Minutes, "minute")
        : "under a minute";

    /// <summary>A length of time in two units at most, such as <c>45 s</c>, <c>12 min</c> or <c>1 h 05 min</c>.</summary>
    public static string Duration(TimeSpan span) =>
        (long)Math.Round(span.TotalSeconds) switch
        {
            < 60 and var seconds => $"{seconds} s",
            < 600 and var seconds when seconds % 60 != 0 => $"{seconds / 60} min {seconds % 60:00} s",
            < 3600 and var seconds => $"{seconds / 60} min",
            < 172_800 and var seconds => $"{seconds / 3600} h {seconds % 3600 / 60:00} min",
            var seconds => $"{seconds / 86_400} d {seconds % 86_400 / 3600} h",
        };

    public static string Time(DateTimeOffset instant) =>
        instant.UtcDateTime.ToString("HH:mm", CultureInfo.InvariantCulture);

    public static string List(IEnumerable<string> items, string conjunction)
    {
        var all = items.ToList();
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    /// <summary>A user's text inside a message: on one line, and cut when long.</summary>
    public static string Quote(string text)
    {
        var line = Words.OneLine(text);
        return line.Length <= LongestQuote ? $"'{line}'" : $"'{Words.Printable(line[..LongestQuote])}…'";
    }

    /// <summary>At most so many UTF-16 units, and never half a character.</summary>
    public static string Cut(string text, int most, string ending = "…") =>
        text.Length <= most ? text
        : Math.Max(0, most - ending.Length) is var end && end > 0 && char.IsHighSurrogate(text[end - 1])
            ? text[..(end - 1)] + ending
        : text[..end] + ending;

    /// <summary>The parts that are there, with a dot between them.</summary>
    public static string Dotted(params IEnumerable<string?> parts) =>
        string.Join(" · ", parts.Where(part => !string.IsNullOrEmpty(part)));

    public static string Date(DateTimeOffset instant) =>
        instant.UtcDateTime.ToString("d MMM yyyy", CultureInfo.InvariantCulture);

    public static string DateAndTime(DateTimeOffset instant) =>
        instant.UtcDateTime.ToString("d MMM yyyy, HH:mm 'UTC'", CultureInfo.InvariantCulture);

    public static string Iso(DateTimeOffset instant) =>
        instant.UtcDateTime.ToString("s", CultureInfo.InvariantCulture) + "Z";
}
