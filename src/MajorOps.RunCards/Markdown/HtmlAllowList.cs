using MajorOps.RunCards.Markdown.Dialect;

namespace MajorOps.RunCards.Markdown;

/// <summary>The HTML that a card may hold.</summary>
internal static class HtmlAllowList
{
    public static readonly string[] Tags =
    [
        "a",
        "abbr",
        "b",
        "blockquote",
        "br",
        "caption",
        "cite",
        "code",
        "col",
        "colgroup",
        "dd",
        "del",
        "details",
        "div",
        "dl",
        "dt",
        "em",
        "figcaption",
        "figure",
        "h2",
        "h3",
        "h4",
        "h5",
        "h6",
        "hr",
        "i",
        "img",
        "input",
        "ins",
        "kbd",
        "label",
        "li",
        "mark",
        "ol",
        "p",
        "pre",
        "q",
        "s",
        "samp",
        "small",
        "span",
        "strong",
        "sub",
        "summary",
        "sup",
        "table",
        "tbody",
        "td",
        "tfoot",
        "th",
        "thead",
        "tr",
        "u",
        "ul",
        "var",
        "wbr",
    ];

    public static readonly string[] Attributes =
    [
        "href",
        "src",
        "alt",
        "title",
        "id",
        "name",
        "class",
        "open",
        "colspan",
        "rowspan",
        "align",
        "start",
        "width",
        "height",
        "type",
        "checked",
        "tabindex",
    ];

    public static readonly string[] Classes =
    [
        .. Admonition.KnownTypes,
        "admonition",
        "admonition-title",
        "task",
        "task-list-item",
        "contains-task-list",
        "scroll",
        "footnotes",
        "footnote-ref",
        "footnote-back-ref",
    ];

    // What these hold is code or a fallback, not prose, so it is removed with them.
    private static readonly string[] TagsRemovedWithContent =
    [
        "script",
        "style",
        "iframe",
        "object",
        "embed",
        "svg",
        "math",
        "template",
        "noscript",
        "noembed",
        "noframes",
        "xmp",
        "textarea",
        "select",
    ];

    // Not allowed either, but real HTML, unlike a word in angle brackets.
    private static readonly string[] OtherKnownTags =
    [
        "audio",
        "video",
        "form",
        "button",
        "link",
        "meta",
        "base",
        "font",
        "center",
        "h1",
        "picture",
    ];

    public static bool IsRemovedWithContent(string tagName) => TagsRemovedWithContent.Contains(tagName);

    /// <summary>Whether a lower-case name is that of an HTML element, allowed or not.</summary>
    public static bool IsKnownTag(string tagName) =>
        Tags.Contains(tagName) || IsRemovedWithContent(tagName) || OtherKnownTags.Contains(tagName);
}
