using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace MajorOps.RunCards.Integrations;

/// <summary>JSONPath in Goessner's dialect, which is what other tools' rules are written in.</summary>
internal static class JsonPaths
{
    /// <summary>Null when the text is not JSON. Times stay the texts that they were.</summary>
    public static JToken? Parse(string text)
    {
        try
        {
            using var reader = new JsonTextReader(new StringReader(text))
            {
                DateParseHandling = DateParseHandling.None,
                MaxDepth = 70,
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
        catch (Exception e)
            when (e
                    is JsonException
                        or FormatException
                        or OverflowException
                        or IndexOutOfRangeException
                        or ArgumentException
            )
        {
            return e is JsonException ? e.Message : "It is not JSONPath.";
        }
    }

    /// <summary>The first value found, as text.</summary>
    public static string? First(JToken? root, string path) =>
        root
            ?.SelectTokens(
                path.Replace('‘', '\'').Replace('’', '\''),
                new JsonSelectSettings { RegexMatchTimeout = TimeSpan.FromSeconds(1) }
            )
            .FirstOrDefault(token => token.Type != JTokenType.Null) switch
        {
            null => null,
            JValue { Value: string text } => text,
            var other => other.ToString(Formatting.None),
        };
}
