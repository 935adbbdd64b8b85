using System.Text.Json;
using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Tests.Releases.Comparers;

/// <summary>A JSON Schema with its references followed, and the several ways to say "or null" made into one.</summary>
/// <param name="Node">Where the keywords stand in their document; null for a schema that is left out.</param>
/// <param name="IsOrNull">Whether it was reached through a choice between it and null.</param>
internal sealed record Schema(JsonNode? Node, bool IsOrNull)
{
    /// <summary>The schema <c>false</c> accepts nothing.</summary>
    public bool IsForbidden => Node?.GetValueKind() == JsonValueKind.False;

    public bool IsNullable => IsOrNull || ListOf("type").Contains("null") || ListOf("enum").Contains(null);

    public string Types => string.Join(" or ", ListOf("type").Except(["null"]).Order(StringComparer.Ordinal));

    public List<string> Required => [.. ListOf("required").OfType<string>()];

    /// <summary>The only values that are allowed, or none when any is.</summary>
    public List<string> Values => [.. ListOf("enum").Concat(ListOf("const")).OfType<string>()];

    public List<JsonNode?> Alternatives => [.. NodesOf("oneOf"), .. NodesOf("anyOf")];

    public JsonNode? this[string keyword] => (Node as JsonObject)?[keyword];

    public static Schema Resolve(JsonNode? node, JsonNode document)
    {
        var schema = new Schema(node, IsOrNull: false);
        if (schema["$ref"] is { } reference)
            return Resolve(Follow(reference.ToString(), document), document);

        var others = schema.Alternatives.FindAll(alternative => alternative?["type"]?.ToString() != "null");
        if (schema.Alternatives.Count == 2 && others.Count == 1)
            return Resolve(others[0], document) with { IsOrNull = true };
        return schema;
    }

    /// <summary>A keyword's list, or its one value.</summary>
    public List<JsonNode?> NodesOf(string keyword) =>
        this[keyword] switch
        {
            null => [],
            JsonArray items => [.. items],
            var single => [single],
        };

    public JsonObject FieldsOf(string keyword) => this[keyword] as JsonObject ?? [];

    private List<string?> ListOf(string keyword) => NodesOf(keyword).ConvertAll(item => item?.ToString());

    private static JsonNode Follow(string reference, JsonNode document)
    {
        var target = document;
        foreach (var name in reference.Split('/').Skip(1))
            target = target[name] ?? throw new InvalidDataException($"{reference} leads nowhere.");
        return target;
    }
}
