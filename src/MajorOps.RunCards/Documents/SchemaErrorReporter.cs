using System.Globalization;
using Json.Schema;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

/// <summary>Says what the validator found in the card's own words, once for each mistake.</summary>
internal sealed class SchemaErrorReporter(DocumentNode root, FileFindings findings)
{
    // An error in one of these only repeats that something inside it failed.
    private static readonly string[] ContainerKeywords =
    [
        "properties",
        "additionalProperties",
        "patternProperties",
        "items",
        "allOf",
        "anyOf",
        "then",
        "if",
        "$ref",
    ];

    public void Report(EvaluationResults results)
    {
        foreach (var result in results.Details ?? [])
        {
            if (!IsMistake(result))
                continue;
            if (FindValue(result.InstanceLocation.ToString()) is not { } value)
                continue;

            ReportMissingAlternatives(value);
            foreach (var (keyword, validatorMessage) in result.Errors ?? [])
                ReportError(value, keyword, validatorMessage);
        }
    }

    private static bool IsMistake(EvaluationResults result)
    {
        if (result.IsValid)
            return false;

        // A failed `if`, or one failed alternative of several, is not a mistake.
        var keywords = result.EvaluationPath.ToString().Split('/');
        return !keywords.Contains("if") && !keywords.Contains("anyOf");
    }

    /// <summary>The value at a JSON pointer. Null when it has no shape, as one that already has a finding.</summary>
    private FailedValue? FindValue(string pointer)
    {
        var node = root;
        var key = "";
        var keyPosition = root.Position;
        foreach (var segment in pointer.Split('/').Skip(1))
        {
            if (node.Kind == NodeKind.List)
            {
                var index = int.Parse(segment, CultureInfo.InvariantCulture);
                node = node.Items[index];
                continue;
            }

            var field = node.FieldNamed(PointerSegment.Unescape(segment));
            if (field is null)
                return null;

            node = field.Value;
            key = field.Key;
            keyPosition = field.Position;
        }

        if (node.Shape is null)
            return null;

        return new FailedValue(node, node.Shape, key, keyPosition, pointer);
    }

    // The validator has no message of its own for anyOf.
    private void ReportMissingAlternatives(FailedValue value)
    {
        if (!value.Shape.Schema.TryGetProperty("anyOf", out var alternatives))
            return;

        var keys = new List<string>();
        foreach (var alternative in alternatives.EnumerateArray())
            keys.AddRange(alternative.GetKeywordList("required"));

        if (!keys.TrueForAll(value.Lacks))
            return;

        var choices = Prose.List(keys.Select(key => $"'{key}'"), "or");
        var pointer = value.Pointer == "" ? $"/{keys[0]}" : value.Pointer;
        findings.Add(
            Rule.MissingValue,
            value.Node.Position,
            $"This {value.Shape.Title} needs at least one of {choices}.",
            pointer
        );
    }

    private void ReportError(FailedValue value, string keyword, string validatorMessage)
    {
        if (ContainerKeywords.Contains(keyword))
            return;

        switch (keyword)
        {
            case "required":
                ReportMissingKeys(value);
                break;
            case "dependentRequired":
                ReportMissingDependentKeys(value);
                break;
            case "minItems":
                ReportEmptyList(value);
                break;
            default:
                ReportWrongValue(value, keyword, validatorMessage);
                break;
        }
    }

    private void ReportMissingKeys(FailedValue map)
    {
        foreach (var key in map.Shape.Required.Where(map.Lacks))
            ReportMissingKey(map, key, map.Node.Position, $"'{key}' is missing from the {map.Shape.Title}.");
    }

    private void ReportMissingDependentKeys(FailedValue map)
    {
        var dependencies = map.Shape.Schema.GetProperty("dependentRequired");
        foreach (var field in map.Node.Fields)
        {
            var missingKeys = dependencies.GetKeywordList(field.Key).Where(map.Lacks);
            foreach (var key in missingKeys)
            {
                var problem = $"A {map.Shape.Title} with '{field.Key}' also needs '{key}'.";
                ReportMissingKey(map, key, field.Position, problem);
            }
        }
    }

    private void ReportMissingKey(FailedValue map, string key, Position position, string problem)
    {
        var hint = map.Shape.Properties[key].FormatHint(key);
        findings.Add(Rule.MissingValue, position, problem + hint, $"{map.Pointer}/{key}");
    }

    private void ReportEmptyList(FailedValue list)
    {
        var hint = list.Shape.FormatHint(list.Key);
        var message = $"'{list.Key}' needs at least one entry.{hint}";
        findings.Add(Rule.MissingValue, list.KeyPosition, message, list.Pointer);
    }

    private void ReportWrongValue(FailedValue value, string keyword, string validatorMessage)
    {
        var key = value.Key;
        var limit = value.Shape.Schema.TryGetProperty(keyword, out var setting) ? setting.ToString() : "";
        var message = keyword switch
        {
            "minimum" => $"'{key}' must be at least {limit}.",
            "maximum" => $"'{key}' must be at most {limit}.",
            "maxLength" => $"'{key}' is too long: the limit is {limit} characters.",
            "maxItems" => $"'{key}' has too many entries: the limit is {limit}.",
            _ => $"'{key}' cannot be {Prose.Quote(value.Node.Text)}. {validatorMessage}.",
        };
        findings.Add(Rule.WrongValue, value.Node.Position, message, value.Pointer);
    }

    /// <summary>A value that failed validation, with the nearest key above it.</summary>
    private sealed record FailedValue(
        DocumentNode Node,
        SchemaNode Shape,
        string Key,
        Position KeyPosition,
        string Pointer
    )
    {
        public bool Lacks(string key) => Node[key] is null;
    }
}
