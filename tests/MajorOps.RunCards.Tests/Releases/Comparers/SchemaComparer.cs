using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Tests.Releases.Comparers;

/// <summary>Finds the changes to a JSON Schema that break those who relied on the pinned one.</summary>
internal sealed class SchemaComparer(JsonNode pinnedDocument, JsonNode currentDocument, Direction direction)
{
    private static readonly string[] LowerLimits = ["minimum", "minLength", "minItems"];
    private static readonly string[] UpperLimits = ["maximum", "maxLength", "maxItems"];

    // A schema may refer to itself.
    private readonly HashSet<SchemaPair> _underWay = [];

    private bool IsRequest => direction == Direction.Request;

    public List<string> Compare(JsonNode? pinnedNode, JsonNode? currentNode, string place)
    {
        var pinned = Schema.Resolve(pinnedNode, pinnedDocument);
        var current = Schema.Resolve(currentNode, currentDocument);
        var isLeftOutOfBoth = pinned.Node is null && current.Node is null;
        if (pinned.IsForbidden || isLeftOutOfBoth)
            return [];
        if (current.IsForbidden)
        {
            // A client cannot rely on a part of a response that was never described.
            var wasReliedOn = IsRequest || pinned.Node is not null;
            return wasReliedOn ? [$"{place}: no longer allowed"] : [];
        }

        var pair = new SchemaPair(pinned, current);
        if (!_underWay.Add(pair))
            return [];

        List<string> breaks =
        [
            .. CompareTypes(pinned, current, place),
            .. CompareValues(pinned, current, place),
            .. CompareRequired(pinned, current, place),
            .. CompareLimits(pinned, current, place),
            .. CompareProperties(pinned, current, place),
            .. CompareAlternatives(pinned, current, place),
            .. CompareRules(pinned, current, place),
            .. Compare(pinned["items"], current["items"], $"{place}[]"),
            .. Compare(pinned["additionalProperties"], current["additionalProperties"], $"{place}.*"),
        ];
        _underWay.Remove(pair);
        return breaks;
    }

    private IEnumerable<string> CompareTypes(Schema pinned, Schema current, string place)
    {
        if (pinned.Types != current.Types)
            yield return $"{place}: the type was '{pinned.Types}', is '{current.Types}'";
        if (!JsonNode.DeepEquals(pinned["format"], current["format"]))
            yield return $"{place}: the format was '{pinned["format"]}', is '{current["format"]}'";
        if (pinned["default"] is not null && !JsonNode.DeepEquals(pinned["default"], current["default"]))
            yield return $"{place}: the default was '{pinned["default"]}', is '{current["default"]}'";
        if (IsRequest && pinned.IsNullable && !current.IsNullable)
            yield return $"{place}: no longer takes null";
        if (!IsRequest && !pinned.IsNullable && current.IsNullable)
            yield return $"{place}: may now be null";
    }

    private IEnumerable<string> CompareValues(Schema pinned, Schema current, string place)
    {
        if (pinned.Values.Count == 0)
        {
            if (IsRequest && current.Values.Count > 0)
                yield return $"{place}: now takes only some values";
            yield break;
        }

        foreach (var value in pinned.Values.Except(current.Values))
            yield return $"{place}: lost the value '{value}'";
    }

    private IEnumerable<string> CompareRequired(Schema pinned, Schema current, string place) =>
        IsRequest
            ? current.Required.Except(pinned.Required).Select(name => $"{place}.{name}: newly required")
            : pinned.Required.Except(current.Required).Select(name => $"{place}.{name}: no longer required");

    private IEnumerable<string> CompareLimits(Schema pinned, Schema current, string place)
    {
        if (!IsRequest)
            yield break;

        var raised = LowerLimits.Where(limit => LowerLimit(current[limit]) > LowerLimit(pinned[limit]));
        var lowered = UpperLimits.Where(limit => UpperLimit(current[limit]) < UpperLimit(pinned[limit]));
        foreach (var limit in raised.Concat(lowered))
            yield return $"{place}: {limit} is stricter";
        if (current["pattern"] is not null && !JsonNode.DeepEquals(pinned["pattern"], current["pattern"]))
            yield return $"{place}: the pattern is another";
    }

    private List<string> CompareProperties(Schema pinned, Schema current, string place)
    {
        var breaks = new List<string>();
        foreach (var keyword in new[] { "properties", "patternProperties" })
        {
            foreach (var (name, property) in pinned.FieldsOf(keyword))
            {
                var currentProperty = current.FieldsOf(keyword)[name];
                var wasForbidden = Schema.Resolve(property, pinnedDocument).IsForbidden;
                if (currentProperty is not null)
                    breaks.AddRange(Compare(property, currentProperty, $"{place}.{name}"));
                else if (!wasForbidden)
                    breaks.Add($"{place}.{name}: lost");
            }
        }
        return breaks;
    }

    private List<string> CompareAlternatives(Schema pinned, Schema current, string place)
    {
        var breaks = new List<string>();
        foreach (var (index, alternative) in pinned.Alternatives.Index())
        {
            var attempts = current.Alternatives.Select(other => Compare(alternative, other, $"{place}({index})"));
            var nearest = attempts.MinBy(attempt => attempt.Count);
            breaks.AddRange(nearest ?? [$"{place}({index}): lost"]);
        }

        var gainsAlternatives = pinned.Alternatives.Count == 0 && current.Alternatives.Count > 0;
        if (IsRequest && gainsAlternatives)
            breaks.Add($"{place}: now takes only some forms");
        return breaks;
    }

    // A rule under a new condition passes, because that is how a new kind of channel or source is added.
    private List<string> CompareRules(Schema pinned, Schema current, string place)
    {
        var breaks = new List<string>();
        foreach (var rule in current.NodesOf("allOf"))
        {
            var condition = rule!["if"];
            var pinnedRule = pinned.NodesOf("allOf").Find(old => JsonComparer.IsKept(old!["if"], condition));
            if (condition is null)
                breaks.AddRange(Compare(pinnedRule, rule, place));
            else if (pinnedRule is not null)
                breaks.AddRange(Compare(pinnedRule["then"], rule["then"], $"{place}(if {condition.ToJsonString()})"));
        }
        return breaks;
    }

    private static double LowerLimit(JsonNode? limit) => (double?)limit ?? double.NegativeInfinity;

    private static double UpperLimit(JsonNode? limit) => (double?)limit ?? double.PositiveInfinity;

    private sealed record SchemaPair(Schema Pinned, Schema Current);
}
