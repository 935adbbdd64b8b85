using System.Text.Json;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

/// <summary>What a JSON Schema says of one value, in the form that normalising and messages need.</summary>
internal sealed record SchemaNode
{
    private const string DefinitionPrefix = "#/$defs/";

    private Dictionary<string, string> _keysBySquashedKey = [];
    private IReadOnlyList<Variant> _variants = [];

    /// <summary>The schema's <c>type</c>, or null when it allows anything.</summary>
    public string? Type { get; private init; }

    /// <summary>Text that may also be written as a number.</summary>
    public bool AcceptsNumbers { get; private init; }

    /// <summary>The schema is <c>false</c>: no value is allowed here.</summary>
    public bool IsForbidden { get; private init; }

    /// <summary>Sent back by clients, and ignored.</summary>
    public bool IsReadOnly { get; private init; }

    public string? Title { get; private init; }

    public string? Description { get; private init; }

    public string? Example { get; private init; }

    /// <summary><c>x-reads</c>: the reader in <see cref="ValueParser"/> that normalises the text.</summary>
    public string? ParserName { get; private init; }

    /// <summary><c>x-shorthand</c>: the field meant when text stands in place of the whole object.</summary>
    public string? ShorthandKey { get; private init; }

    /// <summary><c>x-commas</c>: unquoted text in place of the list is split at commas.</summary>
    public bool SplitsAtCommas { get; private init; }

    /// <summary><c>x-mistaken-for</c>: other words that people use for this key.</summary>
    public IReadOnlyList<string> MistakenFor { get; private init; } = [];

    /// <summary>The schema's <c>enum</c>.</summary>
    public IReadOnlyList<string> Choices { get; private init; } = [];

    public IReadOnlyList<string> Required { get; private init; } = [];

    public Dictionary<string, SchemaNode> Properties { get; private init; } = [];

    /// <summary>The shape of a list's items, or of the values of a map with free keys.</summary>
    public SchemaNode? Items { get; private init; }

    /// <summary>For a map: whether it takes any key, not only those in <see cref="Properties"/>.</summary>
    public bool HasFreeKeys => Items is not null;

    public JsonElement Schema { get; private init; }

    public QuickValidator? QuickCheck { get; private init; }

    /// <param name="schema">The part of the schema that describes the value.</param>
    /// <param name="root">The whole schema, in which a <c>$ref</c> is looked up.</param>
    public static SchemaNode From(JsonElement schema, JsonElement root)
    {
        if (schema.ValueKind != JsonValueKind.Object)
            return new SchemaNode { IsForbidden = schema.ValueKind == JsonValueKind.False };

        if (schema.GetKeywordText("$ref") is { } reference)
        {
            var name = reference[DefinitionPrefix.Length..];
            var definition = root.GetProperty("$defs").GetProperty(name);
            return From(definition, root);
        }

        var shape = ReadKeywords(schema, root);
        shape.ReadProperties(root);
        shape.ReadVariants(root);
        return shape;
    }

    /// <summary>The schema's spelling of a key, whatever case and punctuation it was typed with.</summary>
    public string? FindKey(string typedKey)
    {
        if (Properties.ContainsKey(typedKey))
            return typedKey;

        return _keysBySquashedKey.GetValueOrDefault(TextNormaliser.ToComparisonKey(typedKey));
    }

    /// <summary>The shape of the first <c>if</c>/<c>then</c> branch that applies to a map, or else this one.</summary>
    public SchemaNode SelectVariant(DocumentNode map)
    {
        foreach (var variant in _variants)
        {
            var decidingField = map.Fields.FirstOrDefault(field => FindKey(field.Key) == variant.Key);
            if (decidingField is not null && TextNormaliser.ToComparisonKey(decidingField.Value.Text) == variant.Value)
                return variant.Shape;
        }
        return this;
    }

    /// <summary>A sentence to add to a message: how to fill the field in, from its choices or example.</summary>
    public string FormatHint(string key)
    {
        if (Choices.Count > 0)
            return $" Use {Prose.List(Choices, "or")}.";
        if (Example is not null)
            return $" For example: '{key}: {Example}'.";

        return "";
    }

    private static SchemaNode ReadKeywords(JsonElement schema, JsonElement root) =>
        new()
        {
            Schema = schema,
            QuickCheck = new QuickValidator(schema),
            Type = ReadType(schema),
            AcceptsNumbers = schema.GetKeywordList("type").Contains("integer"),
            IsReadOnly = schema.HasKeyword("readOnly"),
            Title = schema.GetKeywordText("title"),
            Description = schema.GetKeywordText("description"),
            Example = schema.GetKeywordList("examples").FirstOrDefault(),
            ParserName = schema.GetKeywordText("x-reads"),
            ShorthandKey = schema.GetKeywordText("x-shorthand"),
            SplitsAtCommas = schema.HasKeyword("x-commas"),
            MistakenFor = schema.GetKeywordList("x-mistaken-for"),
            Choices = schema.GetKeywordList("enum"),
            Required = schema.GetKeywordList("required"),
            Items = ReadItems(schema, root),
        };

    private static string? ReadType(JsonElement schema)
    {
        if (schema.GetKeywordText("type") is { } onlyType)
            return onlyType;

        var lastOfSeveral = schema.GetKeywordList("type").LastOrDefault(type => type != "null");
        if (lastOfSeveral is not null)
            return lastOfSeveral;

        var hasChoices = schema.GetKeywordList("enum").Count > 0;
        return hasChoices ? "string" : null;
    }

    private static SchemaNode? ReadItems(JsonElement schema, JsonElement root)
    {
        if (schema.TryGetProperty("items", out var items))
            return From(items, root);
        if (schema.TryGetProperty("additionalProperties", out var values) && values.ValueKind == JsonValueKind.Object)
            return From(values, root);

        return null;
    }

    private void ReadProperties(JsonElement root)
    {
        if (!Schema.TryGetProperty("properties", out var properties))
            return;

        foreach (var property in properties.EnumerateObject())
            Properties[property.Name] = From(property.Value, root);

        _keysBySquashedKey = Properties.Keys.ToDictionary(TextNormaliser.ToComparisonKey);
    }

    private void ReadVariants(JsonElement root)
    {
        if (!Schema.TryGetProperty("allOf", out var branches))
            return;

        var variants = new List<Variant>();
        foreach (var branch in branches.EnumerateArray())
            variants.Add(ReadVariant(branch, root));

        _variants = variants;
    }

    private Variant ReadVariant(JsonElement branch, JsonElement root)
    {
        var condition = branch.GetProperty("if");
        var key = condition.GetKeywordList("required")[0];
        var value = condition.GetProperty("properties").GetProperty(key).GetKeywordText("const")!;

        var overrides = From(branch.GetProperty("then"), root);
        var properties = new Dictionary<string, SchemaNode>(Properties);
        foreach (var (name, property) in overrides.Properties)
            properties[name] = property with { MistakenFor = Properties[name].MistakenFor };

        var shape = this with
        {
            Title = $"{Title} with '{key}: {value}'",
            Properties = properties,
            Required = [.. Required, .. overrides.Required],
        };
        return new Variant(key, value, shape);
    }

    /// <summary>An <c>if</c>/<c>then</c> branch: the whole shape of a map in which a key has a value.</summary>
    private sealed record Variant(string Key, string Value, SchemaNode Shape);
}
