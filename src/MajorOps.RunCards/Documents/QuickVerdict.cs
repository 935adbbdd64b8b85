using System.Text.Json;

namespace MajorOps.RunCards.Documents;

/// <summary>
/// Whether a normalised value surely passes its schema. Normalising has settled types, keys and spellings, which leaves
/// little to count; the full validator would take a quarter of a build to agree. In any doubt, the answer is no.
/// </summary>
internal sealed class QuickVerdict
{
    private static readonly string[] Settled =
    [
        "$schema",
        "$defs",
        "title",
        "description",
        "examples",
        "format",
        "readOnly",
        "type",
        "enum",
        "required",
        "properties",
        "patternProperties",
        "additionalProperties",
        "items",
        "allOf",
    ];

    private readonly List<Func<Node, bool>> _rules = [];

    public QuickVerdict(JsonElement schema)
    {
        foreach (var keyword in schema.EnumerateObject())
        {
            var (name, value) = (keyword.Name, keyword.Value);

            // A reader named by x-reads writes only what the pattern beside it allows.
            if (
                Settled.Contains(name)
                || name.StartsWith("x-", StringComparison.Ordinal)
                || (name == "pattern" && schema.TryGetProperty("x-reads", out _))
            )
                continue;
            _rules.Add(RuleFor(name, value, value.ValueKind == JsonValueKind.Number ? value.GetInt32() : 0));
        }
    }

    public static bool Passes(Node node)
    {
        if (node.Shape is not { } shape)
            return node.Kind != NodeKind.Invalid;
        for (var i = 0; i < shape.Required.Count; i++)
        {
            if (node[shape.Required[i]] is null)
                return false;
        }
        foreach (var rule in shape.Verdict?._rules ?? [])
        {
            if (!rule(node))
                return false;
        }
        for (var i = 0; i < node.Fields.Count + node.Items.Count; i++)
        {
            if (!Passes(node.Kind == NodeKind.Map ? node.Fields[i].Value : node.Items[i]))
                return false;
        }
        return true;
    }

    private static Func<Node, bool> RuleFor(string keyword, JsonElement value, int limit)
    {
        switch (keyword)
        {
            case "minItems":
                return node => node.Items.Count >= limit;
            case "minLength" when limit <= 1:
                return node => node.Text.Length >= limit;
            case "maxItems":
                return node => node.Items.Count <= limit;
            case "maxLength":
                return node => node.Text.Length <= limit;
            case "minimum":
                return node =>
                    node.Kind != NodeKind.Literal || (int.TryParse(node.Text, out var number) && number >= limit);
            case "maximum":
                return node =>
                    node.Kind != NodeKind.Literal || (int.TryParse(node.Text, out var number) && number <= limit);
            case "anyOf":
                var alternatives = new List<List<string>>();
                foreach (var alternative in value.EnumerateArray())
                    alternatives.Add(alternative.GetPropertyCount() == 1 ? Shape.Texts(alternative, "required") : []);
                return node => alternatives.Exists(keys => keys.Count > 0 && HasAll(node, keys));
            case "dependentRequired":
                var needs = new Dictionary<string, List<string>>();
                foreach (var cause in value.EnumerateObject())
                    needs[cause.Name] = Shape.Texts(value, cause.Name);
                return node => needs.Keys.All(cause => node[cause] is null || HasAll(node, needs[cause]));
            default:
                return _ => false;
        }
    }

    private static bool HasAll(Node node, List<string> keys) => keys.TrueForAll(key => node[key] is not null);
}
