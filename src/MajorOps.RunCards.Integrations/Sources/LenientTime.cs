using System.Globalization;

namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>Reads an instant in any of the forms that senders write.</summary>
internal static class LenientTime
{
    // A number outside this range is not a time. Within it, its size tells seconds from milliseconds.
    private const double MinUnixTime = 1e8;
    private const double MinUnixMilliseconds = 1e11;
    private const double MaxUnixTime = 1e13;

    private const int FirstYear = 1971;
    private const int LastYear = 2999;

    /// <summary>
    /// ISO 8601, which is UTC without an offset, or Unix seconds or milliseconds. The result is in UTC, to the
    /// millisecond. The zero time that Go writes is null.
    /// </summary>
    public static DateTimeOffset? Parse(string? text)
    {
        if (text is null)
            return null;

        var isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out var number);
        var time = isNumber ? FromUnixTime(number) : ParseDate(text);
        if (time is not { Year: >= FirstYear and <= LastYear })
            return null;

        return DateTimeOffset.FromUnixTimeMilliseconds(time.Value.ToUnixTimeMilliseconds());
    }

    private static DateTimeOffset? FromUnixTime(double number)
    {
        var isInRange = number is > MinUnixTime and < MaxUnixTime;
        if (!isInRange)
            return null;

        var milliseconds = number < MinUnixMilliseconds ? number * TimeSpan.MillisecondsPerSecond : number;
        return DateTimeOffset.FromUnixTimeMilliseconds((long)milliseconds);
    }

    private static DateTimeOffset? ParseDate(string text)
    {
        var iso = text.Replace(" UTC", "Z");
        if (DateTimeOffset.TryParse(iso, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time))
            return time;

        return null;
    }
}
