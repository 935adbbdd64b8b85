using System.Text.Json;
using System.Text.RegularExpressions;
using System.Web;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>A request to a source, without its credentials.</summary>
internal sealed partial record Payload(
    string Id,
    DateTimeOffset ReceivedAt,
    string Body,
    IReadOnlyDictionary<string, string> Headers,
    IReadOnlyDictionary<string, string> Query
)
{
    private const int MaxJsonDepth = 64;

    /// <summary>A body's text. Any bytes give some text that can be stored.</summary>
    public static string Decode(byte[] bytes, string? contentType)
    {
        var text = Charsets.Decode(bytes, contentType);
        return text.Replace('\0', '\uFFFD');
    }

    /// <exception cref="PayloadException">The text is not JSON.</exception>
    public static JsonElement ParseJson(string text)
    {
        try
        {
            return JsonElement.Parse(text, new JsonDocumentOptions { MaxDepth = MaxJsonDepth });
        }
        catch (JsonException e)
        {
            var reason = string.IsNullOrWhiteSpace(text) ? "It is empty." : DescribeSyntaxError(e);
            throw new PayloadException($"The body is not valid JSON. {reason}");
        }
    }

    public string? GetHeader(string name) =>
        Headers.FirstOrDefault(header => header.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    /// <summary>Senders label their bodies carelessly, so how a body starts counts for more than its type.</summary>
    public BodyFormat DetectFormat()
    {
        if (StartsAsJson().IsMatch(Body))
            return BodyFormat.Json;
        if (Body.AsSpan().TrimStart().StartsWith('<'))
            return BodyFormat.Xml;

        var contentType = GetHeader("Content-Type");
        if (contentType is null)
            return IsWhollyForm().IsMatch(Body) ? BodyFormat.Form : BodyFormat.Text;
        if (contentType.Contains("json", StringComparison.OrdinalIgnoreCase))
            return BodyFormat.Json;

        // curl calls any body a form, so the type alone is not enough.
        var claimsForm = contentType.Contains("x-www-form-urlencoded", StringComparison.OrdinalIgnoreCase);
        return claimsForm && StartsAsForm().IsMatch(Body) ? BodyFormat.Form : BodyFormat.Text;
    }

    /// <summary>The fields of a form. Any other body has none.</summary>
    public Dictionary<string, string> ReadForm()
    {
        if (DetectFormat() != BodyFormat.Form)
            return [];

        var form = HttpUtility.ParseQueryString(Body.Trim());
        var names = form.AllKeys.OfType<string>();
        return names.ToDictionary(name => name, name => form[name] ?? "");
    }

    /// <summary>The body as JSON, whatever it came as. Text is a string, and XML is what its root holds.</summary>
    public JsonElement ReadAsJson() =>
        DetectFormat() switch
        {
            BodyFormat.Json => ParseJson(Body),
            BodyFormat.Form => JsonSerializer.SerializeToElement(ReadForm()),
            BodyFormat.Xml => XmlToJson.Convert(Body),
            _ => JsonSerializer.SerializeToElement(Body),
        };

    // The parser's own message ends with a position that counts from 0.
    private static string DescribeSyntaxError(JsonException error)
    {
        var message = TextNormaliser.OneLine(error.Message.Split(" LineNumber")[0]);
        return $"{message} (Line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}.)";
    }

    [GeneratedRegex("""^\s*(\{|\[\s*[\[\]{"])""")]
    private static partial Regex StartsAsJson();

    [GeneratedRegex(@"^[\w.%\[\]-]+=\S*\s*\z")]
    private static partial Regex IsWhollyForm();

    [GeneratedRegex(@"^\s*[^\s=]+=")]
    private static partial Regex StartsAsForm();
}
