using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Api;

/// <summary>Reads what a request asks for in its query and headers.</summary>
internal static class Filters
{
    /// <summary>Whether the caller would rather have this type than JSON.</summary>
    public static bool Prefers(this HttpContext http, string type)
    {
        http.Response.Headers.Vary = "Accept";
        return http.Request.GetTypedHeaders()
                .Accept.OrderByDescending(wanted => wanted.Quality ?? 1)
                .Select(wanted => wanted.MediaType.Value)
                .FirstOrDefault(wanted => wanted == type || wanted == "application/json") == type;
    }

    /// <summary>A blank parameter is one that was not given.</summary>
    public static string? Given(this string? text) => string.IsNullOrEmpty(text) ? null : text;

    // An unescaped + in a query arrives as a space.
    public static DateTimeOffset? Instant(string name, string? text) =>
        string.IsNullOrEmpty(text)
            ? null
            : DateSpellings.Instant(text)
                ?? DateSpellings.Instant(text.Replace(' ', '+'))
                ?? throw ProblemException.Malformed(
                    $"'{name}' cannot be {Prose.Quote(text)}. Give a date or an instant from 1970 to 2999, such as 2027-01-15T20:00:00Z."
                );

    /// <summary>An enum from a query, in any case.</summary>
    public static T? Choice<T>(string name, string? text)
        where T : struct, Enum
    {
        if (string.IsNullOrEmpty(text))
            return null;
        var reading = Spellings.Choice(text, [.. Enum.GetNames<T>().Select(choice => choice.ToLowerInvariant())]);
        return Enum.Parse<T>(
            reading.Value
                ?? throw ProblemException.Malformed($"'{name}' cannot be {Prose.Quote(text)}. {reading.Advice}"),
            ignoreCase: true
        );
    }
}
