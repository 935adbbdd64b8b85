using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Web;
using System.Xml;
using System.Xml.Linq;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources;

internal enum BodyFormat
{
    Json,
    Form,
    Xml,
    Text,
}

/// <summary>A request to a source, without its credentials.</summary>
internal sealed partial record Payload(
    string Id,
    DateTimeOffset ReceivedAt,
    string Body,
    IReadOnlyDictionary<string, string> Headers,
    IReadOnlyDictionary<string, string> Query
)
{
    private const int MostDepth = 64;

    public string? Header(string name) =>
        Headers.FirstOrDefault(header => header.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    /// <summary>Senders label their bodies carelessly, so what a body starts with counts for more than its type.</summary>
    public BodyFormat Format() =>
        JsonStart().IsMatch(Body) ? BodyFormat.Json
        : Body.AsSpan().TrimStart().StartsWith('<') ? BodyFormat.Xml
        : Header("Content-Type")?.Contains("json", StringComparison.OrdinalIgnoreCase) == true ? BodyFormat.Json
        : Header("Content-Type")?.Contains("x-www-form-urlencoded", StringComparison.OrdinalIgnoreCase) is var isForm
        && isForm != false
        && (isForm is null ? FormLike() : FormStart()).IsMatch(Body)
            ? BodyFormat.Form
        : BodyFormat.Text;

    public Dictionary<string, string> Form() =>
        Format() == BodyFormat.Form && HttpUtility.ParseQueryString(Body.Trim()) is var form
            ? form.AllKeys.OfType<string>().ToDictionary(name => name, name => form[name] ?? "")
            : [];

    /// <summary>The body as JSON, whatever it came as. Text is a string, and XML is what its root holds.</summary>
    public JsonElement Data() =>
        Format() switch
        {
            BodyFormat.Json => Json(Body),
            BodyFormat.Form => JsonSerializer.SerializeToElement(Form()),
            BodyFormat.Xml => JsonSerializer.SerializeToElement(JsonOf(XElement.Load(SafeXml(Body)))),
            _ => JsonSerializer.SerializeToElement(Body),
        };

    /// <summary>By its BOM, else as UTF-8 if it is that, else by the charset that it names. Any bytes give some text that can be stored.</summary>
    public static string Decode(byte[] bytes, string? contentType)
    {
        var named = contentType?.Split("charset=") is [_, var charset] ? charset.Split(';')[0].Trim('"', ' ') : "";
        var encoding = named.StartsWith("utf-16", StringComparison.OrdinalIgnoreCase)
            ? named.EndsWith("be", StringComparison.OrdinalIgnoreCase)
                ? Encoding.BigEndianUnicode
                : Encoding.Unicode
            : System.Text.Unicode.Utf8.IsValid(bytes) || named.Equals("utf-8", StringComparison.OrdinalIgnoreCase)
                ? Encoding.UTF8
                : CodePagesEncodingProvider.Instance.GetEncoding(named)
                    ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        return (
            bytes is [0xEF or 0xFE or 0xFF, ..]
                ? new StreamReader(new MemoryStream(bytes), encoding).ReadToEnd()
                : encoding.GetString(bytes)
        ).Replace('\0', '\uFFFD');
    }

    public static JsonElement Json(string text)
    {
        try
        {
            return JsonElement.Parse(text, new() { MaxDepth = MostDepth });
        }
        catch (JsonException e)
        {
            throw new PayloadException(
                $"The body is not valid JSON. {(string.IsNullOrWhiteSpace(text) ? "It is empty." : $"{Words.OneLine(e.Message.Split(" LineNumber")[0])} (Line {e.LineNumber + 1}, byte {e.BytePositionInLine + 1}.)")}"
            );
        }
    }

    /// <summary>A reader of XML that has been checked to declare no entity, and to be well-formed and not too deep.</summary>
    public static XmlReader SafeXml(string text)
    {
        RefuseEntities(text);
        try
        {
            using var check = Open();
            while (check.Read())
            {
                if (check.Depth > MostDepth / 2)
                    throw new PayloadException($"The XML is nested too deeply: the limit is {MostDepth / 2} levels.");
            }
        }
        catch (XmlException e)
        {
            throw new PayloadException($"The XML is malformed. {e.Message}");
        }
        return Open();

        XmlReader Open() =>
            XmlReader.Create(
                new StringReader(text.Trim()),
                new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null }
            );
    }

    public static void RefuseEntities(string markup)
    {
        if (markup.Contains("<!ENTITY", StringComparison.OrdinalIgnoreCase))
            throw new PayloadException(
                "The XML declares an entity in its DTD. Entities are refused, because they can read files and eat memory."
            );
    }

    private static JsonNode JsonOf(XElement element) =>
        !element.HasElements && (element.Value != "" || !element.HasAttributes)
            ? element.Value
            : new JsonObject(
                element
                    .Attributes()
                    .Select(attribute => (attribute.Name.LocalName, Value: (JsonNode)attribute.Value))
                    .Concat(element.Elements().Select(child => (child.Name.LocalName, Value: JsonOf(child))))
                    .GroupBy(field => field.LocalName, field => field.Value)
                    .Select(same =>
                        KeyValuePair.Create(
                            same.Key,
                            (JsonNode?)(same.Count() == 1 ? same.First() : new JsonArray([.. same]))
                        )
                    )
            );

    [GeneratedRegex("""^\s*(\{|\[\s*[\[\]{"])""")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"^[\w.%\[\]-]+=\S*\s*\z")]
    private static partial Regex FormLike();

    // curl calls any body a form.
    [GeneratedRegex(@"^\s*[^\s=]+=")]
    private static partial Regex FormStart();
}
