using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>The JSON Schema of a request record, so that bodies are checked, and explained, as card files are.</summary>
internal static class RecordSchema
{
    private const int MaxItems = 500;

    public static JsonElement For(Type record) => JsonSerializer.SerializeToElement(ObjectSchema(record, "body"));

    public static string JsonName(string member) => JsonNamingPolicy.CamelCase.ConvertName(member);

    public static IReadOnlyList<string> NeededFields(Type record) =>
        record.GetCustomAttribute<NeedsAttribute>()?.Fields ?? [];

    /// <summary>A record with <see cref="NeedsAttribute"/> has the fields of its base, and then its own.</summary>
    public static ParameterInfo[] Fields(Type record)
    {
        var own = record.GetConstructors().Single().GetParameters();
        return NeededFields(record).Count > 0 ? [.. Fields(record.BaseType!), .. own] : own;
    }

    private static JsonObject ObjectSchema(Type record, string title)
    {
        var properties = new JsonObject();
        var required = new JsonArray();

        var resource = record.GetCustomAttribute<EditsAttribute>()?.Resource;
        foreach (var property in resource?.GetProperties() ?? [])
            properties[JsonName(property.Name)] = new JsonObject { ["readOnly"] = true };

        foreach (var field in Fields(record))
        {
            var name = JsonName(field.Name!);
            properties[name] = FieldSchema(field);
            if (!field.HasDefaultValue || NeededFields(record).Contains(name))
                required.Add(name);
        }

        return new JsonObject
        {
            ["title"] = title,
            ["type"] = "object",
            ["required"] = required,
            ["properties"] = properties,
        };
    }

    private static JsonObject FieldSchema(ParameterInfo field)
    {
        var schema = ValueSchema(field.ParameterType, field.GetCustomAttribute<ReadsAttribute>());
        if (field.GetCustomAttribute<WithinAttribute>() is { } range)
        {
            schema["minimum"] = range.Minimum;
            schema["maximum"] = range.Maximum;
        }

        return schema;
    }

    private static JsonObject ValueSchema(Type declared, ReadsAttribute? reads)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (type == typeof(string) && reads is not null)
            return TextSchema(reads);
        if (type == typeof(int))
            return new JsonObject { ["type"] = "integer" };
        if (type == typeof(double))
            return new JsonObject { ["type"] = "number" };
        if (type == typeof(bool))
            return new JsonObject { ["type"] = "boolean" };
        if (type == typeof(DateTimeOffset))
            return new JsonObject { ["type"] = "string", ["x-reads"] = "instant" };
        if (type == typeof(AlarmLevel))
            return new JsonObject { ["type"] = "string", ["x-reads"] = "alarmLevel" };
        if (type == typeof(Phase))
            return new JsonObject { ["type"] = new JsonArray("integer", "string"), ["x-reads"] = "phase" };
        if (type.IsEnum)
            return EnumSchema(type);
        if (type.GenericTypeArguments is [var item])
            return ListSchema(ValueSchema(item, reads));
        if (type.Assembly == typeof(RecordSchema).Assembly)
            return ObjectSchema(type, "entry");

        throw new NotSupportedException($"A body cannot hold {declared}; text needs [Reads].");
    }

    private static JsonObject TextSchema(ReadsAttribute reads) =>
        new()
        {
            ["type"] = "string",
            ["x-reads"] = reads.Reader,
            ["maxLength"] = reads.MaxLength,
        };

    private static JsonObject EnumSchema(Type type)
    {
        var names = Enum.GetValues(type).Cast<object>().Select(value => JsonSerializer.SerializeToNode(value));
        return new JsonObject { ["enum"] = new JsonArray([.. names]) };
    }

    private static JsonObject ListSchema(JsonObject items) =>
        new()
        {
            ["type"] = "array",
            ["maxItems"] = MaxItems,
            ["items"] = items,
        };
}
