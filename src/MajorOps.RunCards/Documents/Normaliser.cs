using System.Globalization;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

internal enum Strictness
{
    /// <summary>Written by a person: keys and types are forgiven.</summary>
    AsTyped,

    /// <summary>Sent by a program, where a wrong key or type is a bug to report.</summary>
    Exact,
}

/// <summary>Rewrites a document as people typed it into the one spelling that its schema describes.</summary>
internal sealed class Normaliser(FileFindings findings, Strictness strictness)
{
    private readonly bool _exact = strictness == Strictness.Exact;
    private readonly List<string> _path = [];

    public Node Normalise(Node node, Shape shape) =>
        Value(
            node.Kind == NodeKind.Empty && !_exact ? node with { Kind = NodeKind.Map } : node,
            shape,
            $"The {shape.Title}"
        );

    // `name` is what messages call the value.
    private Node Value(Node node, Shape shape, string name) =>
        shape.Type switch
        {
            "object" => Map(node, shape, name),
            "array" => List(node, shape, name),
            null => node,
            _ => Scalar(node, shape, name),
        };

    private Node Map(Node node, Shape shape, string name)
    {
        if (node.Kind == NodeKind.Text && shape.Shorthand is { } only && !node.Text.Contains(':'))
            node = new Node(NodeKind.Map, node.Position) { Fields = [new Field(only, node.Position, node)] };
        if (node.Kind != NodeKind.Map)
        {
            var example = shape.Example
                ?? string.Join(
                    ", ",
                    shape.Properties.Take(1).Select(first => $"{first.Key}: {first.Value.Example ?? "…"}")
                );
            return Refuse(
                node,
                Rule.WrongValue,
                $"{name} must be made of fields, such as '{example}', but is {Describe(node)}."
            );
        }

        shape = VariantOf(node, shape);
        var fields = new List<Field>(node.Fields.Count);
        var seen = new Dictionary<string, Field>(node.Fields.Count);
        foreach (var field in node.Fields)
        {
            if (!_exact && shape.Items is null && field.Key.StartsWith("x-", StringComparison.OrdinalIgnoreCase))
                continue;
            var key = shape.Items is not null ? field.Key : shape.KeySpelt(field.Key);
            if (key is null || (_exact && !key.Equals(field.Key, StringComparison.OrdinalIgnoreCase)))
            {
                if (ReportUnknown(field, node, shape) is not { } meant || !seen.TryAdd(meant, field))
                    continue;
                key = meant;
            }
            else if (!seen.TryAdd(key, field))
            {
                if (!field.IsMerged)
                    Report(
                        Rule.DuplicateKey,
                        field,
                        $"Duplicate key: {Prose.Quote(key)} is already given on line {seen[key].Position.Line}. Keep one of the two, or start a new list entry with '- '."
                    );
                continue;
            }

            var property = shape.Items ?? shape.Properties[key];
            if (
                property.IsReadOnly
                || (
                    field.Value.Kind == NodeKind.Empty
                    && !(_exact && field.Value.IsQuoted && property.Type is not ("string" or null))
                )
            )
                continue;
            if (property.IsForbidden)
            {
                Report(Rule.WrongValue, field, $"'{key}' has no meaning in a {shape.Title}. Remove it.");
                continue;
            }
            _path.Add(key);
            var value = Value(field.Value, property, shape.Items is null ? $"'{key}'" : Prose.Quote(key));
            _path.RemoveAt(_path.Count - 1);
            if (value is not { Kind: NodeKind.List, Items.Count: 0 } || shape.Required.Contains(key))
                fields.Add(new Field(key, field.Position, value));
        }

        // A needed key that is there but blank is best reported on its own line.
        foreach (var key in shape.Required)
        {
            if (
                seen.GetValueOrDefault(key) is not { Value.Kind: NodeKind.Empty } blank
                || fields.Exists(field => field.Key == key)
            )
                continue;
            Report(
                Rule.MissingValue,
                blank,
                $"'{key}' is empty, and needs a value.{SchemaMessages.Hint(key, shape.Properties[key])}"
            );
            fields.Add(new Field(key, blank.Position, new Node(NodeKind.Invalid, blank.Position)));
        }
        return node with { Fields = fields, Shape = shape };
    }

    private static Shape VariantOf(Node node, Shape shape)
    {
        foreach (var (key, value, variant) in shape.Variants)
        {
            if (
                node.Fields.FirstOrDefault(field => shape.KeySpelt(field.Key) == key) is { } given
                && Words.Squash(given.Value.Text) == value
            )
                return variant;
        }
        return shape;
    }

    // Returns the key that was meant, so that one typo is not also reported as a missing field.
    private string? ReportUnknown(Field field, Node parent, Shape shape)
    {
        var known = shape
            .Properties.Where(property => property.Value is { IsForbidden: false, IsReadOnly: false })
            .Select(property => property.Key)
            .ToList();
        var absent = known.Where(key =>
            !parent.Fields.Take(100).Any(other => !ReferenceEquals(other, field) && shape.KeySpelt(other.Key) == key)
        );
        var meant = absent.FirstOrDefault(key => shape.Properties[key].MistakenFor.Contains(Words.Squash(field.Key)))
            ?? Suggestion.Nearest(field.Key, absent);
        var advice = (meant ?? Suggestion.Nearest(field.Key, known)) is { } near
            ? $"Did you mean '{near}'?"
            : $"The keys here are {Prose.List(known, "and")}.{(_exact ? "" : " Start a key of your own with 'x-'.")}";
        Report(Rule.UnknownKey, field, $"Unknown key {Prose.Quote(field.Key)}. {advice}");
        return meant;
    }

    private Node List(Node node, Shape shape, string name)
    {
        if (_exact && node.Kind != NodeKind.List)
            return Refuse(node, Rule.WrongValue, $"{name} must be a list, but is {Describe(node)}.");
        var given = node switch
        {
            { Kind: NodeKind.List } => node.Items,
            { Kind: NodeKind.Text, IsQuoted: false } when shape.SplitsAtCommas =>
            [
                .. node
                    .Text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Select(text => node with { Text = text }),
            ],
            _ => [node],
        };
        var items = new List<Node>(given.Count);
        var itemName = $"An entry of {name}";
        for (var index = 0; index < given.Count; index++)
        {
            if (given[index].Kind == NodeKind.Empty && !_exact)
                continue;
            _path.Add(index.ToString(CultureInfo.InvariantCulture));
            items.Add(Value(given[index], shape.Items!, itemName));
            _path.RemoveAt(_path.Count - 1);
        }
        return new Node(NodeKind.List, node.Position) { Items = items, Shape = shape };
    }

    private Node Scalar(Node node, Shape shape, string name)
    {
        if (
            _exact
            && node.Kind != (shape.Type == "string" ? NodeKind.Text : NodeKind.Literal)
            && !(shape.TakesNumbers && node.Kind == NodeKind.Literal)
        )
            return Refuse(
                node,
                Rule.WrongValue,
                $"{name} must be {shape.Type switch { "string" => "text", "integer" => "a whole number", "number" => "a number", _ => "true or false" }}, but is {Describe(node)}."
            );
        if (node.Kind is NodeKind.List or NodeKind.Map)
        {
            var advice =
                node.Kind == NodeKind.Map
                    ? "If the text holds ': ', put it in double quotes."
                    : "If the brackets are part of the text, put it in double quotes.";
            return Refuse(node, Rule.WrongValue, $"{name} must be one value, but is {Describe(node)}. {advice}");
        }

        var reading = Spellings.Read(node.Text, shape);
        return reading.Value is null
            ? Refuse(node, reading.Rule, $"{name} cannot be {Prose.Quote(node.Text)}. {reading.Advice}")
            : node with
            {
                Kind = reading.IsLiteral ? NodeKind.Literal : NodeKind.Text,
                Text = reading.Value,
                Shape = shape,
            };
    }

    private static string Describe(Node node) =>
        node.Kind switch
        {
            NodeKind.List => "a list",
            NodeKind.Map => "a group of fields",
            NodeKind.Empty => "empty",
            NodeKind.Literal => Prose.Quote(node.Text).Trim('\''),
            _ => Prose.Quote(node.Text),
        };

    private Node Refuse(Node node, Rule rule, string message)
    {
        findings.Add(rule, node.Position, message, Pointer(_path));
        return new Node(NodeKind.Invalid, node.Position);
    }

    private void Report(Rule rule, Field field, string message) =>
        findings.Add(rule, field.Position, message, Pointer([.. _path, field.Key]));

    private static string Pointer(IEnumerable<string> path) =>
        string.Concat(path.Select(key => "/" + key.Replace("~", "~0").Replace("/", "~1")));
}
