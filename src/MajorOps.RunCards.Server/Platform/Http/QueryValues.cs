using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>Reads the values in a request's query. A blank one was not given.</summary>
internal static class QueryValues
{
    public static string? NullIfEmpty(this string? text) => string.IsNullOrEmpty(text) ? null : text;

    public static DateTimeOffset? ParseInstant(string name, string? text)
    {
        if (string.IsNullOrEmpty(text))
            return null;

        // An unescaped + in a query arrives as a space.
        var instant = DateParser.ParseInstant(text) ?? DateParser.ParseInstant(text.Replace(' ', '+'));
        if (instant is null)
        {
            throw ProblemException.Malformed(
                $"'{name}' cannot be {Prose.Quote(text)}. "
                    + "Give a date or an instant from 1970 to 2999, such as 2027-01-15T20:00:00Z."
            );
        }

        return instant;
    }

    /// <summary>An enum, in any case.</summary>
    public static T? ParseChoice<T>(string name, string? text)
        where T : struct, Enum
    {
        if (string.IsNullOrEmpty(text))
            return null;

        string[] choices = [.. Enum.GetNames<T>().Select(choice => choice.ToLowerInvariant())];
        var reading = ValueParser.ParseChoice(text, choices);
        if (reading.Value is null)
            throw ProblemException.Malformed($"'{name}' cannot be {Prose.Quote(text)}. {reading.Advice}");

        return Enum.Parse<T>(reading.Value, ignoreCase: true);
    }
}
