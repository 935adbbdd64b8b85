using System.Text.Json;

namespace MajorOps.RunCards.Documents;

/// <summary>Tells quickly whether a normalised value surely passes its schema. In any doubt, it says no.</summary>
/// <remarks>
/// Normalising has settled types, keys and spellings, which leaves little to check.
/// The full validator would take a quarter of a build to agree.
/// </remarks>
internal sealed class QuickValidator
{
    // These only describe a value, or are settled by normalising, or are checked by Passes itself.
    private static readonly string[] KeywordsWithoutCheck =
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

    private readonly List<Predicate<DocumentNode>> _checks = [];

    public QuickValidator(JsonElement schema)
    {
        foreach (var keyword in schema.EnumerateObject())
        {
            if (NeedsCheck(keyword.Name, schema))
                _checks.Add(CreateCheck(keyword.Name, keyword.Value));
        }
    }

    /// <summary>Checks a node and all below it. Every value comes here, so the loops avoid enumerators.</summary>
    public static bool Passes(DocumentNode node)
    {
        if (node.Shape is not { } shape)
            return node.Kind != NodeKind.Invalid;
        if (!HasAllKeys(node, shape.Required))
            return false;
        if (shape.QuickCheck is { } quickCheck && !quickCheck.PassesOwnChecks(node))
            return false;

        for (var i = 0; i < node.Fields.Count; i++)
        {
            if (!Passes(node.Fields[i].Value))
                return false;
        }
        for (var i = 0; i < node.Items.Count; i++)
        {
            if (!Passes(node.Items[i]))
                return false;
        }
        return true;
    }

    private bool PassesOwnChecks(DocumentNode node)
    {
        foreach (var check in _checks)
        {
            if (!check(node))
                return false;
        }
        return true;
    }

    private static bool NeedsCheck(string keyword, JsonElement schema)
    {
        if (KeywordsWithoutCheck.Contains(keyword) || keyword.StartsWith("x-", StringComparison.Ordinal))
            return false;

        // A reader named by x-reads writes only what the pattern beside it allows.
        var isEnsuredByReader = keyword == "pattern" && schema.HasKeyword("x-reads");
        return !isEnsuredByReader;
    }

    private static Predicate<DocumentNode> CreateCheck(string keyword, JsonElement value)
    {
        var limit = value.ValueKind == JsonValueKind.Number ? value.GetInt32() : 0;
        return keyword switch
        {
            "minItems" => node => node.Items.Count >= limit,
            "maxItems" => node => node.Items.Count <= limit,

            // Length counts an emoji as two characters and the schema as one, so a higher minimum is in doubt.
            "minLength" when limit <= 1 => node => node.Text.Length >= limit,
            "maxLength" => node => node.Text.Length <= limit,
            "minimum" => node => IsInRange(node, limit, int.MaxValue),
            "maximum" => node => IsInRange(node, int.MinValue, limit),
            "anyOf" => CreateAnyOfCheck(value),
            "dependentRequired" => CreateDependentRequiredCheck(value),

            // Any other keyword is left to the full validator.
            _ => _ => false,
        };
    }

    private static bool IsInRange(DocumentNode node, int minimum, int maximum)
    {
        // A range does not apply to text.
        if (node.Kind != NodeKind.Literal)
            return true;

        return int.TryParse(node.Text, out var number) && number >= minimum && number <= maximum;
    }

    /// <summary>Only an alternative that does nothing but require keys can be judged here.</summary>
    private static Predicate<DocumentNode> CreateAnyOfCheck(JsonElement alternatives)
    {
        var keySets = new List<List<string>>();
        foreach (var alternative in alternatives.EnumerateArray())
        {
            if (alternative.GetPropertyCount() != 1)
                continue;

            var keys = alternative.GetKeywordList("required");
            if (keys.Count > 0)
                keySets.Add(keys);
        }
        return node => keySets.Exists(keys => HasAllKeys(node, keys));
    }

    private static Predicate<DocumentNode> CreateDependentRequiredCheck(JsonElement dependencies)
    {
        var neededKeysByKey = new Dictionary<string, List<string>>();
        foreach (var dependency in dependencies.EnumerateObject())
            neededKeysByKey[dependency.Name] = dependencies.GetKeywordList(dependency.Name);

        return node => HasDependentKeys(node, neededKeysByKey);
    }

    private static bool HasDependentKeys(DocumentNode node, Dictionary<string, List<string>> neededKeysByKey)
    {
        foreach (var (key, neededKeys) in neededKeysByKey)
        {
            if (node[key] is not null && !HasAllKeys(node, neededKeys))
                return false;
        }
        return true;
    }

    private static bool HasAllKeys(DocumentNode node, IReadOnlyList<string> keys)
    {
        for (var i = 0; i < keys.Count; i++)
        {
            if (node[keys[i]] is null)
                return false;
        }
        return true;
    }
}
