using System.Text.Json;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

/// <summary>An <c>if</c>/<c>then</c> branch: the whole shape of a map in which a key has a value.</summary>
internal sealed record Variant(string Key, string Value, Shape Shape);

/// <summary>What a JSON Schema says of one value, in the form that normalising and messages need.</summary>
internal sealed record Shape
{
    private Dictionary<string, string> _keysBySpelling = [];

    /// <summary>The schema's <c>type</c>, or null when it allows anything.</summary>
    public string? Type { get; private init; }

    /// <summary>Text that may also be written as a number.</summary>
    public bool TakesNumbers { get; private init; }

    public bool IsForbidden { get; private init; }

    /// <summary>Sent back by clients, and passed over.</summary>
    public bool IsReadOnly { get; private init; }

    public string? Title { get; private init; }

    public string? Description { get; private init; }

    public string? Example { get; private init; }

    /// <summary><c>x-reads</c>: the reader in <see cref="Spellings"/> that normalises the text.</summary>
    public string? Reads { get; private init; }

    /// <summary><c>x-shorthand</c>: the field meant when text stands in place of the whole object.</summary>
    public string? Shorthand { get; private init; }

    /// <summary><c>x-commas</c>: unquoted text in place of the list is split at commas.</summary>
    public bool SplitsAtCommas { get; private init; }

    /// <summary><c>x-mistaken-for</c>: other words that people use for this key.</summary>
    public IReadOnlyList<string> MistakenFor { get; private init; } = [];

    public IReadOnlyList<string> Choices { get; private init; } = [];

    public IReadOnlyList<string> Required { get; private init; } = [];

    public Dictionary<string, Shape> Properties { get; private init; } = [];

    /// <summary>The shape of a list's items, or of the values of a map with free keys.</summary>
    public Shape? Items { get; private init; }

    public IReadOnlyList<Variant> Variants { get; private set; } = [];

    public JsonElement Schema { get; private init; }

    public QuickVerdict? Verdict { get; private init; }

    public string? KeySpelt(string typed) =>
        Properties.ContainsKey(typed) ? typed : _keysBySpelling.GetValueOrDefault(Words.Squash(typed));

    public static Shape From(JsonElement schema, JsonElement root)
    {
        if (schema.ValueKind != JsonValueKind.Object)
            return new Shape { IsForbidden = schema.ValueKind == JsonValueKind.False };
        if (Text(schema, "$ref") is { } reference)
            return From(root.GetProperty("$defs").GetProperty(reference["#/$defs/".Length..]), root);

        var choices = Texts(schema, "enum");
        var shape = new Shape
        {
            Schema = schema,
            Verdict = new QuickVerdict(schema),
            Type = Text(schema, "type")
                ?? Texts(schema, "type").LastOrDefault(type => type != "null")
                ?? (choices.Count > 0 ? "string" : null),
            TakesNumbers = Texts(schema, "type").Contains("integer"),
            IsReadOnly = schema.TryGetProperty("readOnly", out _),
            Title = Text(schema, "title"),
            Description = Text(schema, "description"),
            Example = Texts(schema, "examples").FirstOrDefault(),
            Reads = Text(schema, "x-reads"),
            Shorthand = Text(schema, "x-shorthand"),
            SplitsAtCommas = schema.TryGetProperty("x-commas", out _),
            MistakenFor = Texts(schema, "x-mistaken-for"),
            Choices = choices,
            Required = Texts(schema, "required"),
            Items =
                schema.TryGetProperty("items", out var items)
                || (schema.TryGetProperty("additionalProperties", out items) && items.ValueKind == JsonValueKind.Object)
                    ? From(items, root)
                    : null,
        };
        if (schema.TryGetProperty("properties", out var properties))
        {
            foreach (var property in properties.EnumerateObject())
                shape.Properties[property.Name] = From(property.Value, root);
            shape._keysBySpelling = shape.Properties.Keys.ToDictionary(Words.Squash);
        }
        if (schema.TryGetProperty("allOf", out var branches))
        {
            var variants = new List<Variant>();
            foreach (var branch in branches.EnumerateArray())
                variants.Add(shape.Branch(branch, root));
            shape.Variants = variants;
        }
        return shape;
    }

    public static List<string> Texts(JsonElement schema, string keyword)
    {
        var texts = new List<string>();
        if (schema.TryGetProperty(keyword, out var list) && list.ValueKind == JsonValueKind.Array)
        {
            foreach (var item in list.EnumerateArray())
            {
                if (item.ValueKind != JsonValueKind.Null)
                    texts.Add(item.ToString());
            }
        }
        return texts;
    }

    private Variant Branch(JsonElement branch, JsonElement root)
    {
        var key = Texts(branch.GetProperty("if"), "required")[0];
        var value = Text(branch.GetProperty("if").GetProperty("properties").GetProperty(key), "const")!;
        var then = From(branch.GetProperty("then"), root);
        var properties = new Dictionary<string, Shape>(Properties);
        foreach (var (name, property) in then.Properties)
            properties[name] = property with { MistakenFor = Properties[name].MistakenFor };
        return new(
            key,
            value,
            this with
            {
                Title = $"{Title} with '{key}: {value}'",
                Properties = properties,
                Required = [.. Required, .. then.Required],
            }
        );
    }

    private static string? Text(JsonElement schema, string keyword) =>
        schema.TryGetProperty(keyword, out var value) && value.ValueKind == JsonValueKind.String
            ? value.GetString()
            : null;
}
