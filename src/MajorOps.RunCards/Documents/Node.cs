using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

internal enum NodeKind
{
    Empty,
    Text,

    /// <summary>A number or boolean.</summary>
    Literal,
    List,
    Map,

    /// <summary>A value that already has a finding, and must not cause a second one.</summary>
    Invalid,
}

/// <summary>A key and its value. A merged one came through YAML's <c>&lt;&lt;</c>, and may be overridden.</summary>
internal sealed record Field(string Key, Position Position, Node Value, bool IsMerged = false);

/// <summary>A value in a document, with the place where it was written.</summary>
internal sealed record Node(NodeKind Kind, Position Position)
{
    public string Text { get; init; } = "";

    public bool IsQuoted { get; init; }

    public IReadOnlyList<Node> Items { get; init; } = [];

    public IReadOnlyList<Field> Fields { get; init; } = [];

    /// <summary>What the schema says of this value; set by normalising.</summary>
    public Shape? Shape { get; init; }

    /// <summary>Text from JSON or a form, cleaned as YAML's is.</summary>
    public static Node Of(string text, Position position) =>
        Words.Printable(text).Trim() is var clean && clean.Length > 0
            ? new(NodeKind.Text, position) { Text = clean, IsQuoted = true }
            : new(NodeKind.Empty, position) { IsQuoted = true };

    public Node? this[string key] => FieldNamed(key)?.Value;

    public Field? FieldNamed(string key)
    {
        for (var i = 0; i < Fields.Count; i++)
        {
            if (Fields[i].Key == key)
                return Fields[i];
        }
        return null;
    }

    public string? TextOf(string key) =>
        this[key] is { Kind: NodeKind.Text or NodeKind.Literal } value ? value.Text : null;

    /// <summary>The usable items of a list field.</summary>
    public IEnumerable<Node> ItemsOf(string key) =>
        (this[key]?.Items ?? []).Where(item => item.Kind != NodeKind.Invalid);

    public IReadOnlyList<string> TextsOf(string key) => [.. ItemsOf(key).Select(item => item.Text)];
}
