using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

/// <summary>A key and its value. A merged one came through YAML's <c>&lt;&lt;</c>, and may be overridden.</summary>
internal sealed record Field(string Key, Position Position, DocumentNode Value, bool IsMerged = false);

/// <summary>A value in a document, with the place where it was written.</summary>
internal sealed record DocumentNode(NodeKind Kind, Position Position)
{
    public string Text { get; init; } = "";

    public bool IsQuoted { get; init; }

    /// <summary>The entries of a list.</summary>
    public IReadOnlyList<DocumentNode> Items { get; init; } = [];

    /// <summary>The fields of a map.</summary>
    public IReadOnlyList<Field> Fields { get; init; } = [];

    /// <summary>What the schema says of this value; set by normalising.</summary>
    public SchemaNode? Shape { get; init; }

    public DocumentNode? this[string key] => FieldNamed(key)?.Value;

    /// <summary>Text from JSON or a form, cleaned as YAML's is.</summary>
    public static DocumentNode Of(string text, Position position)
    {
        var cleaned = TextNormaliser.RemoveInvisible(text).Trim();
        var kind = cleaned.Length == 0 ? NodeKind.Empty : NodeKind.Text;
        return new DocumentNode(kind, position) { Text = cleaned, IsQuoted = true };
    }

    public Field? FieldNamed(string key)
    {
        // This runs for every field of every card, and a foreach would allocate.
        for (var i = 0; i < Fields.Count; i++)
        {
            if (Fields[i].Key == key)
                return Fields[i];
        }
        return null;
    }

    /// <summary>The text of a field; null when it is missing, or is not a single value.</summary>
    public string? TextOf(string key)
    {
        var value = this[key];
        return value?.Kind is NodeKind.Text or NodeKind.Literal ? value.Text : null;
    }

    /// <summary>The usable items of a list field.</summary>
    public IEnumerable<DocumentNode> ItemsOf(string key)
    {
        var items = this[key]?.Items ?? [];
        return items.Where(item => item.Kind != NodeKind.Invalid);
    }

    /// <summary>The text of each usable item of a list field.</summary>
    public IReadOnlyList<string> TextsOf(string key) => [.. ItemsOf(key).Select(item => item.Text)];
}
