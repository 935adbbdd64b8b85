using System.Globalization;
using Json.Schema;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

/// <summary>Says what the validator found in the card's own words, once for each mistake.</summary>
internal static class SchemaMessages
{
    public static void Report(EvaluationResults results, Node root, FileFindings findings)
    {
        foreach (var result in results.Details ?? [])
        {
            // A failed `if`, or one failed alternative of several, is not a mistake.
            var keywords = result.EvaluationPath.ToString().Split('/');
            if (result.IsValid || keywords.Contains("if") || keywords.Contains("anyOf"))
                continue;

            var pointer = result.InstanceLocation.ToString();
            var (node, key, keyPosition) = Find(root, pointer);
            if (node?.Shape is not { } shape)
                continue;

            // The validator has no message of its own for anyOf.
            if (
                shape.Schema.TryGetProperty("anyOf", out var anyOf)
                && anyOf.EnumerateArray().SelectMany(alternative => Shape.Texts(alternative, "required")).ToList()
                    is var ways
                && ways.TrueForAll(way => node[way] is null)
            )
                findings.Add(
                    Rule.MissingValue,
                    node.Position,
                    $"This {shape.Title} needs at least one of {Prose.List(ways.Select(way => $"'{way}'"), "or")}.",
                    pointer == "" ? $"/{ways[0]}" : pointer
                );
            foreach (var (keyword, text) in result.Errors ?? [])
                Explain(keyword, text, new Subject(node, shape, key, keyPosition, pointer), findings);
        }
    }

    /// <summary>How to fill a field in, from the schema's choices or example.</summary>
    public static string Hint(string key, Shape shape) =>
        shape.Choices.Count > 0 ? $" Use {Prose.List(shape.Choices, "or")}."
        : shape.Example is { } example ? $" For example: '{key}: {example}'."
        : "";

    private static void Explain(string keyword, string text, Subject at, FileFindings findings)
    {
        var (node, shape) = (at.Node, at.Shape);
        var limit = shape.Schema.TryGetProperty(keyword, out var value) ? value.ToString() : "";
        switch (keyword)
        {
            case "required":
                foreach (var key in shape.Required.Where(key => node[key] is null))
                    findings.Add(
                        Rule.MissingValue,
                        node.Position,
                        $"'{key}' is missing from the {shape.Title}.{Hint(key, shape.Properties[key])}",
                        $"{at.Pointer}/{key}"
                    );
                break;
            case "dependentRequired":
                foreach (var cause in node.Fields)
                {
                    foreach (var key in Shape.Texts(value, cause.Key).Where(key => node[key] is null))
                        findings.Add(
                            Rule.MissingValue,
                            cause.Position,
                            $"A {shape.Title} with '{cause.Key}' also needs '{key}'.{Hint(key, shape.Properties[key])}",
                            $"{at.Pointer}/{key}"
                        );
                }
                break;
            case "minItems":
                findings.Add(
                    Rule.MissingValue,
                    at.KeyPosition,
                    $"'{at.Key}' needs at least one entry.{Hint(at.Key, shape)}",
                    at.Pointer
                );
                break;
            // These only repeat that something inside failed.
            case "properties"
            or "additionalProperties"
            or "patternProperties"
            or "items"
            or "allOf"
            or "anyOf"
            or "then"
            or "if"
            or "$ref":
                break;
            default:
                findings.Add(
                    Rule.WrongValue,
                    node.Position,
                    keyword switch
                    {
                        "minimum" => $"'{at.Key}' must be at least {limit}.",
                        "maximum" => $"'{at.Key}' must be at most {limit}.",
                        "maxLength" => $"'{at.Key}' is too long: the limit is {limit} characters.",
                        "maxItems" => $"'{at.Key}' has too many entries: the limit is {limit}.",
                        _ => $"'{at.Key}' cannot be {Prose.Quote(node.Text)}. {text}.",
                    },
                    at.Pointer
                );
                break;
        }
    }

    private static (Node? Node, string Key, Position KeyPosition) Find(Node root, string pointer)
    {
        (Node? Node, string Key, Position KeyPosition) found = (root, "", root.Position);
        foreach (var segment in pointer.Split('/').Skip(1))
        {
            if (found.Node?.Kind == NodeKind.List)
                found.Node = found.Node.Items[int.Parse(segment, CultureInfo.InvariantCulture)];
            else if (found.Node?.FieldNamed(segment.Replace("~1", "/").Replace("~0", "~")) is { } field)
                found = (field.Value, field.Key, field.Position);
            else
                found.Node = null;
        }
        return found;
    }

    private sealed record Subject(Node Node, Shape Shape, string Key, Position KeyPosition, string Pointer);
}
