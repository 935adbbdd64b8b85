using Markdig.Parsers;
using Markdig.Syntax;

namespace MajorOps.RunCards.Markdown.Dialect;

/// <summary>A MkDocs call-out, such as <c>!!! warning "Title"</c> with indented content below it.</summary>
internal sealed class Admonition(BlockParser parser, string marker, string type) : ContainerBlock(parser)
{
    /// <summary>The types that themes have a style for.</summary>
    public static readonly string[] KnownTypes =
    [
        "note",
        "abstract",
        "info",
        "tip",
        "success",
        "question",
        "warning",
        "caution",
        "attention",
        "important",
        "failure",
        "danger",
        "error",
        "bug",
        "example",
        "quote",
    ];

    /// <summary>As it was written, in lower case. It need not be a known one.</summary>
    public string Type => type;

    /// <summary>Written with <c>???</c> or <c>???+</c> in place of <c>!!!</c>.</summary>
    public bool IsCollapsible => marker != "!!!";

    /// <summary>Collapsible, but open at first.</summary>
    public bool StartsExpanded => marker == "???+";

    /// <summary>The first child, when there is a title.</summary>
    public ParagraphBlock? Title { get; set; }

    /// <summary>An unknown type is styled as a note.</summary>
    public static string ToKnownType(string type) => KnownTypes.Contains(type) ? type : "note";

    /// <summary>The type, with a capital letter.</summary>
    public static string GetDefaultTitle(string type) => char.ToUpperInvariant(type[0]) + type[1..];
}
