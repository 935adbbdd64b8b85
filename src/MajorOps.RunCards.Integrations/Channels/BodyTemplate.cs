using System.Security;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml;
using HandlebarsDotNet;
using HandlebarsDotNet.IO;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>
/// A webhook's body in Handlebars. Every text escapes itself for the body's format when it is written, so two braces
/// or three, with <c>encodeString</c> or without, give the same well-formed result.
/// </summary>
internal sealed class BodyTemplate
{
    private readonly HandlebarsTemplate<object, object> _template;

    private BodyTemplate(string source)
    {
        var handlebars = Handlebars.Create(
            new HandlebarsConfiguration
            {
                NoEscape = true,
                FormatProvider = System.Globalization.CultureInfo.InvariantCulture,
            }
        );
        handlebars.Configuration.FormatterProviders.Add(new LowerCaseBooleans());
        TemplateHelpers.Register(handlebars, this);
        _template = handlebars.Compile(source);
    }

    public string ContentType { get; private set; } = "application/json";

    public bool IsJson => ContentType.Contains("json", StringComparison.OrdinalIgnoreCase);

    private bool IsXml =>
        ContentType.Contains("xml", StringComparison.OrdinalIgnoreCase)
        || ContentType.Contains("html", StringComparison.OrdinalIgnoreCase);

    public static BodyTemplate? Read(FileFields fields, string? contentType)
    {
        if (fields.Document.TextOf("template") is not { } source)
            return null;
        BodyTemplate? template = null;
        try
        {
            template = new(source);
            var sample = Message.Sample(DateTimeOffset.UnixEpoch);
            template.ContentType = contentType
                ?? template.Render(sample).TrimStart() switch
                {
                    ['<', ..] => "application/xml; charset=utf-8",
                    ['{', ..] or ['[', '{' or '"' or ' ' or '\n', ..] or "" => "application/json",
                    _ => "text/plain; charset=utf-8",
                };
            template.CheckForm(template.Render(sample));
        }
        catch (Exception e) when (e is JsonException or XmlException)
        {
            fields.Report(
                "template",
                $"For a sample posture, the template does not give well-formed {(e is JsonException ? "JSON" : "XML")}. {e.Message}",
                Rule.MalformedTemplate
            );
        }
        catch (Exception e)
            when (e is HandlebarsException or InvalidOperationException or ArgumentException or NullReferenceException)
        {
            // Handlebars reports some slips in a template with the runtime's own exceptions.
            fields.Report(
                "template",
                $"The template cannot be used. {(e is HandlebarsException ? Words.OneLine(e.Message) : "Check that each {{ has its }}, and each block its end.")}"
            );
        }
        return template;
    }

    public static string JsonEscaped(string text) => JsonSerializer.Serialize(text, JsonFormat.Compact)[1..^1];

    public string Render(Message message)
    {
        // The data's own fields are at the top too, beside the names that Splunk's templates use.
        var fields = message.Data.DeepClone().AsObject();
        (fields["type"], fields["timestamp"], fields["data"]) = (
            message.Type,
            Prose.Iso(message.Timestamp),
            message.Data.DeepClone()
        );
        (fields["messageTitle"], fields["messageBody"], fields["link"]) = (
            message.Headline(),
            message.Text,
            message.Link
        );
        return _template(ValueOf(fields)!);
    }

    public Value Text(string text) =>
        new(
            text,
            IsJson ? JsonEscaped(text)
                : IsXml
                    ? SecurityElement.Escape(
                        string.Concat(text.Where(c => XmlConvert.IsXmlChar(c) || char.IsSurrogate(c)))
                    )
                : ContentType.Contains("x-www-form-urlencoded", StringComparison.OrdinalIgnoreCase)
                    ? Uri.EscapeDataString(text)
                : text
        );

    private void CheckForm(string body)
    {
        if (IsJson && body.Trim() != "")
            JsonDocument.Parse(body).Dispose();
        else if (ContentType.Contains("xml", StringComparison.OrdinalIgnoreCase))
            System.Xml.Linq.XDocument.Parse(body.Trim());
    }

    private object? ValueOf(JsonNode? node) =>
        node switch
        {
            JsonObject map => new Map(map, map.ToDictionary(field => field.Key, field => ValueOf(field.Value))),
            JsonArray list => new Items(list, list.Select(ValueOf)),
            JsonValue value when value.GetValueKind() == JsonValueKind.String => value.ToString()
                is { Length: > 0 } text
                ? Text(text)
                : null,
            JsonValue value when value.GetValueKind() == JsonValueKind.Number => decimal.Parse(
                value.ToJsonString(),
                System.Globalization.NumberStyles.Float,
                System.Globalization.CultureInfo.InvariantCulture
            ),
            JsonValue value => value.GetValue<bool>(),
            _ => null,
        };

    // .NET writes True, which is not JSON.
    private sealed class LowerCaseBooleans : IFormatterProvider, IFormatter
    {
        public bool TryCreateFormatter(Type type, out IFormatter formatter)
        {
            formatter = this;
            return type == typeof(bool);
        }

        public void Format<T>(T value, in EncodedTextWriter writer) => writer.Write(value is true ? "true" : "false");
    }

    /// <summary>A text as helpers see it, and as it is written.</summary>
    internal sealed class Value(string raw, string written)
    {
        internal string Raw => raw;

        public override string ToString() => written;
    }

    internal sealed class Map(JsonNode json, IDictionary<string, object?> fields) : Dictionary<string, object?>(fields)
    {
        internal JsonNode Json => json;
    }

    internal sealed class Items(JsonNode json, IEnumerable<object?> items) : List<object?>(items)
    {
        internal JsonNode Json => json;
    }
}
