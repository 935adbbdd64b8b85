using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using MajorOps.RunCards.Cards;

namespace MajorOps.RunCards.Server.Api;

/// <summary>Names a reader of <see cref="Documents.Spellings"/> for a text field, and its longest length.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class ReadsAttribute(string reader, int maxLength = 200) : Attribute
{
    public string Reader => reader;

    public int MaxLength => maxLength;
}

/// <summary>The least and the most that a number may be.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class WithinAttribute(int least, int most) : Attribute
{
    public int Least => least;

    public int Most => most;
}

/// <summary>The resource that a body changes. Its other fields are passed over, so that GET, edit, PUT works.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class EditsAttribute(Type resource) : Attribute
{
    public Type Resource => resource;
}

/// <summary>On a record that creates what its base record changes: the base's fields that it cannot do without.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class NeedsAttribute(params string[] fields) : Attribute
{
    public IReadOnlyList<string> Fields => fields;
}

/// <summary>The JSON Schema of a request record, so that bodies are checked, and explained, as card files are.</summary>
internal static class RecordSchema
{
    public static JsonElement Of(Type record) => JsonSerializer.SerializeToElement(ObjectOf(record, "body"));

    public static string NameOf(string member) => JsonNamingPolicy.CamelCase.ConvertName(member);

    public static IReadOnlyList<string> NeededBy(Type record) =>
        record.GetCustomAttribute<NeedsAttribute>()?.Fields ?? [];

    public static ParameterInfo[] FieldsOf(Type record) =>
        (NeededBy(record).Count > 0 ? record.BaseType! : record).GetConstructors().Single().GetParameters();

    private static JsonObject ObjectOf(Type record, string title)
    {
        var (properties, required) = (new JsonObject(), new JsonArray());
        foreach (var property in record.GetCustomAttribute<EditsAttribute>()?.Resource.GetProperties() ?? [])
            properties[NameOf(property.Name)] = new JsonObject { ["readOnly"] = true };
        foreach (var parameter in FieldsOf(record))
        {
            var value = properties[NameOf(parameter.Name!)] = ValueOf(
                parameter.ParameterType,
                parameter.GetCustomAttribute<ReadsAttribute>()
            );
            if (parameter.GetCustomAttribute<WithinAttribute>() is { } range)
                (value["minimum"], value["maximum"]) = (range.Least, range.Most);
            if (!parameter.HasDefaultValue || NeededBy(record).Contains(NameOf(parameter.Name!)))
                required.Add(NameOf(parameter.Name!));
        }
        return new()
        {
            ["title"] = title,
            ["type"] = "object",
            ["required"] = required,
            ["properties"] = properties,
        };
    }

    private static JsonObject ValueOf(Type declared, ReadsAttribute? reads) =>
        (Nullable.GetUnderlyingType(declared) ?? declared) switch
        {
            var type when type == typeof(string) && reads is not null => new()
            {
                ["type"] = "string",
                ["x-reads"] = reads.Reader,
                ["maxLength"] = reads.MaxLength,
            },
            var type when type == typeof(int) => new() { ["type"] = "integer" },
            var type when type == typeof(double) => new() { ["type"] = "number" },
            var type when type == typeof(bool) => new() { ["type"] = "boolean" },
            var type when type == typeof(DateTimeOffset) => new() { ["type"] = "string", ["x-reads"] = "instant" },
            var type when type == typeof(AlarmLevel) => new() { ["type"] = "string", ["x-reads"] = "alarmLevel" },
            var type when type == typeof(Lifecycles.Phase) => new()
            {
                ["type"] = new JsonArray("integer", "string"),
                ["x-reads"] = "phase",
            },
            { IsEnum: true } type => new()
            {
                ["enum"] = new JsonArray([
                    .. Enum.GetValues(type).Cast<object>().Select(value => JsonSerializer.SerializeToNode(value)),
                ]),
            },
            { GenericTypeArguments: [var item] } => new()
            {
                ["type"] = "array",
                ["maxItems"] = 500,
                ["items"] = ValueOf(item, reads),
            },
            var type when type.Assembly == typeof(RecordSchema).Assembly => ObjectOf(type, "entry"),
            _ => throw new NotSupportedException($"A body cannot hold {declared}; text needs [Reads]."),
        };
}
