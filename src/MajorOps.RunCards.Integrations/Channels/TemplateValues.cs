using System.Collections;
using System.Globalization;
using System.Text.Json;
using HandlebarsDotNet;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>Converts the values that a template passes to a Handlebars helper.</summary>
internal static class TemplateValues
{
    /// <summary>The value as text, with no escaping.</summary>
    public static string ToText(object? value) =>
        value switch
        {
            BodyTemplate.Value text => text.Raw,
            BodyTemplate.Map or BodyTemplate.Items or bool => ToJson(value),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    public static string ToJson(object? value)
    {
        var unwrapped = value switch
        {
            BodyTemplate.Value text => text.Raw,
            BodyTemplate.Map map => map.Json,
            BodyTemplate.Items items => items.Json,
            _ => value,
        };
        return JsonSerializer.Serialize(unwrapped, JsonFormat.Compact);
    }

    /// <summary>A length or position. A negative one counts as zero.</summary>
    public static int ToCount(object? value)
    {
        if (!int.TryParse(ToText(value), CultureInfo.InvariantCulture, out var number))
            throw new HandlebarsException("A length or position must be a whole number.");
        return Math.Max(0, number);
    }

    public static bool IsEmpty(object? value) =>
        value is null or "" or ICollection { Count: 0 } or BodyTemplate.Value { Raw: "" };
}
