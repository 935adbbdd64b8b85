using System.Globalization;
using System.Security;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;
using HandlebarsDotNet;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>
/// A webhook's body in Handlebars. Every text escapes itself for the body's format when it is written, so two braces
/// or three, with <c>encodeString</c> or without, give the same well-formed result.
/// </summary>
internal sealed class BodyTemplate
{
    private const string JsonType = "application/json";
    private const string XmlType = "application/xml; charset=utf-8";
    private const string PlainTextType = "text/plain; charset=utf-8";

    private readonly HandlebarsTemplate<object, object> _template;

    private BodyTemplate(string source)
    {
        var configuration = new HandlebarsConfiguration
        {
            NoEscape = true,
            FormatProvider = CultureInfo.InvariantCulture,
        };
        var handlebars = Handlebars.Create(configuration);
        handlebars.Configuration.FormatterProviders.Add(new LowerCaseBooleanFormatter());
        new TemplateHelpers(handlebars, this).RegisterAll();
        _template = handlebars.Compile(source);
    }

    public string ContentType { get; private set; } = JsonType;

    public bool IsJson => ContentTypeContains("json");

    /// <summary>Compiles a file's template, if it has one, and tries it on a sample message.</summary>
    public static BodyTemplate? Read(FileFields fields, string? contentType)
    {
        if (fields.Document.TextOf("template") is not { } source)
            return null;

        BodyTemplate? template = null;
        try
        {
            template = new BodyTemplate(source);
            var sample = Message.CreateSample(DateTimeOffset.UnixEpoch);
            template.ContentType = contentType ?? GuessContentType(template.Render(sample));
            template.EnsureWellFormed(template.Render(sample));
        }
        catch (Exception e) when (e is JsonException or XmlException)
        {
            var format = e is JsonException ? "JSON" : "XML";
            var message = $"For a sample posture, the template does not give well-formed {format}. {e.Message}";
            fields.Report("template", message, Rule.MalformedTemplate);
        }
        catch (HandlebarsException e)
        {
            fields.Report("template", $"The template cannot be used. {TextNormaliser.OneLine(e.Message)}");
        }
        catch (Exception e) when (e is InvalidOperationException or ArgumentException or NullReferenceException)
        {
            // Handlebars reports some mistakes in a template with the runtime's own exceptions.
            fields.Report(
                "template",
                "The template cannot be used. Check that each {{ has its }}, and each block its end."
            );
        }
        return template;
    }

    public static string EscapeJson(string text)
    {
        var quoted = JsonSerializer.Serialize(text, JsonFormat.Compact);
        return quoted[1..^1];
    }

    public string Render(Message message)
    {
        // The data's own fields are at the top too, beside the names that Splunk's templates use.
        var model = message.Data.DeepClone().AsObject();
        model["type"] = message.Type;
        model["timestamp"] = Prose.Iso(message.Timestamp);
        model["data"] = message.Data.DeepClone();
        model["messageTitle"] = message.Headline();
        model["messageBody"] = message.Text;
        model["link"] = message.Link;
        return _template(ConvertNode(model)!);
    }

    /// <summary>Wraps a text so that it is escaped when it is written.</summary>
    public Value WrapText(string text) => new(text, Escape(text));

    private static string GuessContentType(string body) =>
        body.TrimStart() switch
        {
            "" => JsonType,
            ['{', ..] => JsonType,
            ['[', '{' or '"' or ' ' or '\n', ..] => JsonType,
            ['<', ..] => XmlType,
            _ => PlainTextType,
        };

    private static string EscapeXml(string text)
    {
        var allowed = text.Where(c => XmlConvert.IsXmlChar(c) || char.IsSurrogate(c));
        return SecurityElement.Escape(string.Concat(allowed));
    }

    private bool ContentTypeContains(string part) => ContentType.Contains(part, StringComparison.OrdinalIgnoreCase);

    private string Escape(string text)
    {
        if (IsJson)
            return EscapeJson(text);
        if (ContentTypeContains("xml") || ContentTypeContains("html"))
            return EscapeXml(text);
        if (ContentTypeContains("x-www-form-urlencoded"))
            return Uri.EscapeDataString(text);
        return text;
    }

    private void EnsureWellFormed(string body)
    {
        if (IsJson && !string.IsNullOrWhiteSpace(body))
            JsonDocument.Parse(body).Dispose();
        else if (ContentTypeContains("xml"))
            XDocument.Parse(body.Trim());
    }

    private object? ConvertNode(JsonNode? node) =>
        node switch
        {
            JsonObject map => new Map(map, map.ToDictionary(field => field.Key, field => ConvertNode(field.Value))),
            JsonArray list => new Items(list, list.Select(ConvertNode)),
            JsonValue scalar => ConvertScalar(scalar),
            _ => null,
        };

    private object? ConvertScalar(JsonValue scalar)
    {
        switch (scalar.GetValueKind())
        {
            case JsonValueKind.String:
                var text = scalar.ToString();
                return text.Length > 0 ? WrapText(text) : null;
            case JsonValueKind.Number:
                return decimal.Parse(scalar.ToJsonString(), NumberStyles.Float, CultureInfo.InvariantCulture);
            default:
                return scalar.GetValue<bool>();
        }
    }

    /// <summary>A text: raw as helpers see it, and escaped as it is written.</summary>
    internal sealed class Value(string raw, string escaped)
    {
        internal string Raw => raw;

        public override string ToString() => escaped;
    }

    /// <summary>An object's fields, with the JSON that they came from.</summary>
    internal sealed class Map(JsonNode json, IDictionary<string, object?> fields) : Dictionary<string, object?>(fields)
    {
        internal JsonNode Json => json;
    }

    /// <summary>An array's items, with the JSON that they came from.</summary>
    internal sealed class Items(JsonNode json, IEnumerable<object?> items) : List<object?>(items)
    {
        internal JsonNode Json => json;
    }
}
