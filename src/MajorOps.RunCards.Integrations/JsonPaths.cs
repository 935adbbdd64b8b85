using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace MajorOps.RunCards.Integrations;

/// <summary>JSONPath in Goessner's dialect, which is what other tools' rules are written in.</summary>
internal static class JsonPaths
{
    private const int MaxDepth = 70;

    private static readonly TimeSpan RegexTimeout = TimeSpan.FromSeconds(1);

    /// <summary>Null when the text is not JSON. Times stay the texts that they were.</summary>
    public static JToken? Parse(string text)
    {
        try
        {
            using var reader = new JsonTextReader(new StringReader(text))
            {
                DateParseHandling = DateParseHandling.None,
                MaxDepth = MaxDepth,
            };
            return JToken.Load(reader);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>What is wrong with a path, if anything.</summary>
    public static string? Check(string path)
    {
        try
        {
            First(new JObject(), path);
            return null;
        }
        catch (JsonException e)
        {
            return e.Message;
        }
        catch (Exception e)
            when (e is FormatException or OverflowException or IndexOutOfRangeException or ArgumentException)
        {
            return "It is not JSONPath.";
        }
    }

    /// <summary>The first value found, as text.</summary>
    public static string? First(JToken? root, string path)
    {
        if (root is null)
            return null;

        var withStraightQuotes = path.Replace('‘', '\'').Replace('’', '\'');
        var settings = new JsonSelectSettings { RegexMatchTimeout = RegexTimeout };
        var matches = root.SelectTokens(withStraightQuotes, settings);
        var first = matches.FirstOrDefault(token => token.Type != JTokenType.Null);
        if (first is JValue { Value: string text })
            return text;
        return first?.ToString(Formatting.None);
    }
}
