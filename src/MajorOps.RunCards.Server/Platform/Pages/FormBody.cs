using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Server.Platform.Pages;

/// <summary>Turns a form into the body that the API takes, so that it meets the same rules.</summary>
internal static class FormBody
{
    private const StringSplitOptions TidyEntries =
        StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    /// <summary>A field that the form lacks is not sent, and a blank one clears.</summary>
    public static Body<T> ToBody<T>(this IFormCollection form, JsonObject? overrides = null)
        where T : class
    {
        var fields = ReadFields(form, typeof(T), prefix: "");
        foreach (var (name, value) in overrides ?? [])
            fields[name] = value?.DeepClone();
        return Body<T>.From(fields);
    }

    private static JsonObject ReadFields(IFormCollection form, Type record, string prefix)
    {
        var fields = new JsonObject();
        foreach (var parameter in RecordSchema.Fields(record))
        {
            var name = RecordSchema.JsonName(parameter.Name!);
            var type = Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType;
            var groupPrefix = $"{prefix}{name}.";
            var isGroup = type.IsClass && type.Assembly == record.Assembly;

            if (isGroup && form.Keys.Any(key => key.StartsWith(groupPrefix, StringComparison.Ordinal)))
                fields[name] = ReadFields(form, type, groupPrefix);
            else if (form.ContainsKey(prefix + name))
                fields[name] = ReadValue(form.Text(prefix + name), type);
        }

        return fields;
    }

    // What cannot be read stays text, so that the body's own check explains it.
    private static JsonNode? ReadValue(string? text, Type type)
    {
        if (text is null)
            return null;
        if (type == typeof(int) && int.TryParse(text, out var whole))
            return whole;
        if (type == typeof(double) && double.TryParse(text, out var real) && double.IsFinite(real))
            return real;
        if (type == typeof(bool))
            return text == "true";

        var isList = type.IsGenericType;
        if (isList)
            return new JsonArray([.. text.Split(',', TidyEntries)]);

        return text.ReplaceLineEndings("\n");
    }
}
