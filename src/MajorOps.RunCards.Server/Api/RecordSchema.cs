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

/// <summary>The resource that a body changes. Its other fields are passed over, so that GET, edit, PUT works.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class EditsAttribute(Type resource) : Attribute
{
    public Type Resource => resource;
}

/// <summary>The JSON Schema of a request record, so that bodies are checked, and explained, as card files are.</summary>
internal static class RecordSchema
{
    public static JsonElement Of(Type record)
    {
        var (properties, required) = (new JsonObject(), new JsonArray());
        foreach (var property in record.GetCustomAttribute<EditsAttribute>()?.Resource.GetProperties() ?? [])
            properties[NameOf(property.Name)] = new JsonObject { ["readOnly"] = true };
        foreach (var parameter in record.GetConstructors().Single().GetParameters())
        {
            properties[NameOf(parameter.Name!)] = ValueOf(parameter.ParameterType, parameter.GetCustomAttribute<ReadsAttribute>());
            if (!parameter.HasDefaultValue)
                required.Add(NameOf(parameter.Name!));
        }
        return JsonSerializer.SerializeToElement(new JsonObject { ["title"] = "body", ["type"] = "object", ["required"] = required, ["properties"] = properties });
    }

    private static string NameOf(string member) => JsonNamingPolicy.CamelCase.ConvertName(member);

    private static JsonObject ValueOf(Type declared, ReadsAttribute? reads) => (Nullable.GetUnderlyingType(declared) ?? declared) switch
    {
        var type when type == typeof(string) && reads is not null => new() { ["type"] = "string", ["x-reads"] = reads.Reader, ["maxLength"] = reads.MaxLength },
        var type when type == typeof(int) => new() { ["type"] = "integer" },
        var type when type == typeof(bool) => new() { ["type"] = "boolean" },
        var type when type == typeof(DateTimeOffset) => new() { ["type"] = "string", ["x-reads"] = "instant" },
        var type when type == typeof(AlarmLevel) => new() { ["type"] = "string", ["x-reads"] = "alarmLevel" },
        { IsEnum: true } type => new() { ["enum"] = new JsonArray([.. Enum.GetValues(type).Cast<object>().Select(value => JsonSerializer.SerializeToNode(value))]) },
        { GenericTypeArguments: [var item] } => new() { ["type"] = "array", ["maxItems"] = 500, ["items"] = ValueOf(item, reads) },
        _ => throw new NotSupportedException($"A body cannot hold {declared}; text needs [Reads]."),
    };
}
