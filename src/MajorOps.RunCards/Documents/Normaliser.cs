using System.Globalization;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

/// <summary>Rewrites a document as people typed it into the one spelling that its schema describes.</summary>
/// <remarks>Throughout, a <c>label</c> is what messages call the value, such as "An entry of 'contacts'".</remarks>
internal sealed class Normaliser(FileFindings findings, Strictness strictness)
{
    private const string CustomKeyPrefix = "x-";

    // The keys and list indexes that lead to the value being read.
    private readonly List<string> _path = [];

    private bool IsExact => strictness == Strictness.Exact;

    public DocumentNode Normalise(DocumentNode document, SchemaNode shape)
    {
        // A person's empty file is a map with no fields, so that they are told which are missing.
        if (document.Kind == NodeKind.Empty && !IsExact)
            document = document with { Kind = NodeKind.Map };

        return NormaliseValue(document, shape, $"The {shape.Title}");
    }

    private DocumentNode NormaliseValue(DocumentNode node, SchemaNode shape, string label) =>
        shape.Type switch
        {
            "object" => NormaliseMap(node, shape, label),
            "array" => NormaliseList(node, shape, label),
            null => node,
            _ => NormaliseScalar(node, shape, label),
        };

    private DocumentNode NormaliseChild(string keyOrIndex, DocumentNode node, SchemaNode shape, string label)
    {
        _path.Add(keyOrIndex);
        var normalised = NormaliseValue(node, shape, label);
        _path.RemoveAt(_path.Count - 1);
        return normalised;
    }

    private DocumentNode NormaliseMap(DocumentNode node, SchemaNode declaredShape, string label)
    {
        var map = ExpandShorthand(node, declaredShape);
        if (map.Kind != NodeKind.Map)
        {
            var example = declaredShape.Example ?? CreateExampleField(declaredShape);
            return Refuse(map, $"{label} must be made of fields, such as '{example}', but is {Describe(map)}.");
        }

        var shape = declaredShape.SelectVariant(map);
        var fields = new List<Field>(map.Fields.Count);
        var writtenFields = new Dictionary<string, Field>(map.Fields.Count);
        foreach (var field in map.Fields)
        {
            if (ClaimKey(field, map, shape, writtenFields) is not { } key)
                continue;
            if (NormaliseField(key, field, shape) is { } normalised)
                fields.Add(normalised);
        }

        ReportBlankRequiredFields(shape, writtenFields, fields);
        return map with { Fields = fields, Shape = shape };
    }

    /// <summary>Where the schema allows it, text in place of a map stands for one of its fields.</summary>
    private static DocumentNode ExpandShorthand(DocumentNode node, SchemaNode shape)
    {
        if (node.Kind != NodeKind.Text || shape.ShorthandKey is null || node.Text.Contains(':'))
            return node;

        var field = new Field(shape.ShorthandKey, node.Position, node);
        return new DocumentNode(NodeKind.Map, node.Position) { Fields = [field] };
    }

    private static string CreateExampleField(SchemaNode shape)
    {
        if (shape.Properties.Count == 0)
            return "";

        var (key, property) = shape.Properties.First();
        var value = property.Example ?? "…";
        return $"{key}: {value}";
    }

    /// <summary>Finds the schema's spelling of a field's key, and records the field under it.</summary>
    /// <returns>Null when the field is to be left out.</returns>
    private string? ClaimKey(Field field, DocumentNode map, SchemaNode shape, Dictionary<string, Field> writtenFields)
    {
        if (IsCustomKey(field.Key, shape))
            return null;

        var key = MatchKey(field.Key, shape);
        if (key is null)
        {
            // The field stands in for the key that was meant, so that a typo is not also a missing field.
            var intendedKey = ReportUnknownKey(field, map, shape);
            if (intendedKey is null)
                return null;

            return writtenFields.TryAdd(intendedKey, field) ? intendedKey : null;
        }

        if (writtenFields.TryAdd(key, field))
            return key;

        if (!field.IsMerged)
            ReportDuplicateKey(key, field, writtenFields[key]);
        return null;
    }

    /// <summary>People may add keys of their own, which are ignored.</summary>
    private bool IsCustomKey(string typedKey, SchemaNode shape)
    {
        if (IsExact || shape.HasFreeKeys)
            return false;

        return typedKey.StartsWith(CustomKeyPrefix, StringComparison.OrdinalIgnoreCase);
    }

    private string? MatchKey(string typedKey, SchemaNode shape)
    {
        if (shape.HasFreeKeys)
            return typedKey;

        var key = shape.FindKey(typedKey);
        if (IsExact && !typedKey.Equals(key, StringComparison.OrdinalIgnoreCase))
            return null;

        return key;
    }

    /// <returns>The key that was probably meant, if any.</returns>
    private string? ReportUnknownKey(Field field, DocumentNode map, SchemaNode shape)
    {
        var advisor = new UnknownKeyAdvisor(field, map, shape);
        var intendedKey = advisor.FindIntendedKey();
        var advice = advisor.Advise(intendedKey, strictness);
        Report(Rule.UnknownKey, field, $"Unknown key {Prose.Quote(field.Key)}. {advice}");
        return intendedKey;
    }

    private void ReportDuplicateKey(string key, Field duplicate, Field first) =>
        Report(
            Rule.DuplicateKey,
            duplicate,
            $"Duplicate key: {Prose.Quote(key)} is already given on line {first.Position.Line}. "
                + "Keep one of the two, or start a new list entry with '- '."
        );

    /// <returns>Null when the field is to be left out.</returns>
    private Field? NormaliseField(string key, Field field, SchemaNode mapShape)
    {
        var shape = mapShape.Items ?? mapShape.Properties[key];
        if (shape.IsReadOnly || CountsAsAbsent(field.Value, shape))
            return null;

        if (shape.IsForbidden)
        {
            Report(Rule.WrongValue, field, $"'{key}' has no meaning in a {mapShape.Title}. Remove it.");
            return null;
        }

        // A free key is the user's own text, and may be long.
        var label = mapShape.HasFreeKeys ? Prose.Quote(key) : $"'{key}'";
        var value = NormaliseChild(key, field.Value, shape, label);

        var isEmptyList = value.Kind == NodeKind.List && value.Items.Count == 0;
        if (isEmptyList && !mapShape.Required.Contains(key))
            return null;

        return new Field(key, field.Position, value);
    }

    private bool CountsAsAbsent(DocumentNode value, SchemaNode shape)
    {
        if (value.Kind != NodeKind.Empty)
            return false;

        // From a program, "" in place of a number or a list is a wrong type, not a missing value.
        var acceptsText = shape.Type is "string" or null;
        var isWrongType = IsExact && value.IsQuoted && !acceptsText;
        return !isWrongType;
    }

    // A needed key that is there but blank is best reported on its own line.
    private void ReportBlankRequiredFields(
        SchemaNode shape,
        Dictionary<string, Field> writtenFields,
        List<Field> fields
    )
    {
        foreach (var key in shape.Required)
        {
            var written = writtenFields.GetValueOrDefault(key);
            if (written is null || written.Value.Kind != NodeKind.Empty)
                continue;

            var isAlreadyReported = fields.Exists(field => field.Key == key);
            if (isAlreadyReported)
                continue;

            var hint = shape.Properties[key].FormatHint(key);
            Report(Rule.MissingValue, written, $"'{key}' is empty, and needs a value.{hint}");

            var invalid = new DocumentNode(NodeKind.Invalid, written.Position);
            fields.Add(new Field(key, written.Position, invalid));
        }
    }

    private DocumentNode NormaliseList(DocumentNode node, SchemaNode shape, string label)
    {
        if (IsExact && node.Kind != NodeKind.List)
            return Refuse(node, $"{label} must be a list, but is {Describe(node)}.");

        var entries = ListEntries(node, shape);
        var items = new List<DocumentNode>(entries.Count);
        var itemLabel = $"An entry of {label}";
        for (var index = 0; index < entries.Count; index++)
        {
            var entry = entries[index];
            if (entry.Kind == NodeKind.Empty && !IsExact)
                continue;

            var indexText = index.ToString(CultureInfo.InvariantCulture);
            items.Add(NormaliseChild(indexText, entry, shape.Items!, itemLabel));
        }
        return new DocumentNode(NodeKind.List, node.Position) { Items = items, Shape = shape };
    }

    /// <summary>In place of a list, people may write one value, or sometimes several with commas.</summary>
    private static IReadOnlyList<DocumentNode> ListEntries(DocumentNode node, SchemaNode shape)
    {
        if (node.Kind == NodeKind.List)
            return node.Items;

        var isUnquotedText = node.Kind == NodeKind.Text && !node.IsQuoted;
        if (!isUnquotedText || !shape.SplitsAtCommas)
            return [node];

        var parts = node.Text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return [.. parts.Select(part => node with { Text = part })];
    }

    private DocumentNode NormaliseScalar(DocumentNode node, SchemaNode shape, string label)
    {
        if (IsExact && !HasExactType(node, shape))
            return Refuse(node, $"{label} must be {DescribeType(shape)}, but is {Describe(node)}.");

        if (node.Kind is NodeKind.List or NodeKind.Map)
        {
            var advice =
                node.Kind == NodeKind.Map
                    ? "If the text holds ': ', put it in double quotes."
                    : "If the brackets are part of the text, put it in double quotes.";
            return Refuse(node, $"{label} must be one value, but is {Describe(node)}. {advice}");
        }

        var reading = ValueParser.Parse(node.Text, shape);
        if (reading.Value is null)
            return Refuse(node, $"{label} cannot be {Prose.Quote(node.Text)}. {reading.Advice}", reading.Rule);

        var kind = reading.IsLiteral ? NodeKind.Literal : NodeKind.Text;
        return node with { Kind = kind, Text = reading.Value, Shape = shape };
    }

    private static bool HasExactType(DocumentNode node, SchemaNode shape) =>
        node.Kind switch
        {
            NodeKind.Text => shape.Type == "string",
            NodeKind.Literal => shape.Type != "string" || shape.AcceptsNumbers,
            _ => false,
        };

    private static string DescribeType(SchemaNode shape) =>
        shape.Type switch
        {
            "string" => "text",
            "integer" => "a whole number",
            "number" => "a number",
            _ => "true or false",
        };

    private static string Describe(DocumentNode node) =>
        node.Kind switch
        {
            NodeKind.List => "a list",
            NodeKind.Map => "a group of fields",
            NodeKind.Empty => "empty",
            NodeKind.Literal => Prose.Quote(node.Text).Trim('\''),
            _ => Prose.Quote(node.Text),
        };

    /// <summary>Reports the value being read, and returns an invalid node to stand in its place.</summary>
    private DocumentNode Refuse(DocumentNode node, string message, Rule? rule = null)
    {
        findings.Add(rule ?? Rule.WrongValue, node.Position, message, FormatPointer(_path));
        return new DocumentNode(NodeKind.Invalid, node.Position);
    }

    /// <summary>Reports a field of the map being read.</summary>
    private void Report(Rule rule, Field field, string message)
    {
        var pointer = FormatPointer([.. _path, field.Key]);
        findings.Add(rule, field.Position, message, pointer);
    }

    private static string FormatPointer(IEnumerable<string> path) =>
        string.Concat(path.Select(key => "/" + PointerSegment.Escape(key)));
}
