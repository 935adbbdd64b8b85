using System.Text.RegularExpressions;
using AngleSharp.Dom;
using Ganss.Xss;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Markdown;

/// <summary>HTML as the author typed it, kept to say where a removed piece stood.</summary>
internal sealed record RawFragment(string Text, Position Position);

/// <summary>Keeps the harmless HTML of a body, and reports the rest.</summary>
internal sealed partial class RawHtml(
    List<RawFragment> fragments,
    LinkResolver links,
    HashSet<string> anchors,
    FileFindings findings
)
{
    // The sanitiser recurses, and its parser slows down on deep nesting.
    private const int MaxOpenTags = 400;

    private static readonly string[] Harmless =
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

    // What these hold is code or a fallback, not prose, so it goes with them.
    private static readonly string[] Opaque =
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

    private static readonly string[] OtherKnown =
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

    private static readonly string[] Attributes =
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

    private static readonly string[] Classes =
    [
        .. AdmonitionRenderer.Types,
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

    private readonly Dictionary<IElement, IElement> _remoteImages = [];

    /// <summary>Whether a "tag" is really prose, as in <c>ssh to &lt;hostname&gt;</c>.</summary>
    public static bool IsPlaceholder(string tag) =>
        Tag().Match(tag) is { Success: true, Index: 0 } match
        && !tag.Contains('=')
        && match.Groups["name"].Value.ToLowerInvariant() is var name
        && !Harmless.Contains(name)
        && !Opaque.Contains(name)
        && !OtherKnown.Contains(name);

    /// <summary>The safe HTML, or null after a finding.</summary>
    public string? Clean(string html)
    {
        if (IsTooDeep(html))
        {
            findings.Add(
                Rule.TooLarge,
                fragments[0].Position,
                "The HTML is nested too deeply. Close each tag that you open."
            );
            return null;
        }

        var sanitizer = new HtmlSanitizer(
            new HtmlSanitizerOptions
            {
                AllowedTags = Harmless.ToHashSet(),
                AllowedAttributes = Attributes.ToHashSet(),
                AllowedClasses = Classes.ToHashSet(),
                UriAttributes = new HashSet<string> { "href", "src" },
            }
        )
        {
            KeepChildNodes = true,
        };
        sanitizer.RemovingTag += (_, e) => RemovingTag(e.Tag);
        sanitizer.RemovingAttribute += (_, e) => RemovingAttribute(e.Attribute);
        sanitizer.FilterUrl += (_, e) => e.SanitizedUrl = Filter(e.Tag, e.OriginalUrl);
        sanitizer.PostProcessDom += (_, e) => e.Document.QuerySelectorAll("body *").ToList().ForEach(Finish);
        return sanitizer.Sanitize(html);
    }

    private static bool IsTooDeep(string html)
    {
        var open = new Stack<string>();
        foreach (Match tag in Tag().Matches(html))
        {
            var name = tag.Groups["name"].Value.ToLowerInvariant();
            if (tag.Value[1] == '/')
            {
                while (open.Contains(name) && open.Pop() != name)
                    continue;
            }
            else if (name is not ("br" or "hr" or "img" or "input" or "wbr" or "col" or "td" or "tr" or "li" or "p"))
            {
                open.Push(name);
            }
            if (open.Count > MaxOpenTags)
                return true;
        }
        return false;
    }

    private void RemovingTag(IElement tag)
    {
        if (Opaque.Contains(tag.LocalName))
            tag.TextContent = "";
        if (
            tag.Ancestors<IElement>().All(parent => !Opaque.Contains(parent.LocalName))
            && tag.IsDescendantOf(tag.Owner!)
        )
            LeftOut(
                $"<{tag.LocalName}",
                $"The HTML tag {Prose.Quote($"<{tag.LocalName}>")} is not allowed on a card, so it is left out. Remove it, or put it in `backticks` to show it as text."
            );
    }

    private void RemovingAttribute(IAttr attribute)
    {
        if (
            attribute.Name.StartsWith("on", StringComparison.Ordinal)
            || attribute.Name is "style" or "srcset" or "background" or "ping"
        )
            LeftOut(
                attribute.Name,
                $"The attribute {Prose.Quote(attribute.Name)} could run a script or load something, so it is left out. Remove it."
            );
    }

    private string? Filter(IElement tag, string url)
    {
        if (tag.LocalName != "img")
            return tag.LocalName != "a" ? null
                : links.Produced(url) || Footnote().IsMatch(url) || IsMailLink(url) ? url
                : links.Link(url, Locate(url));
        if (links.IsRemoteImage(url, Locate(url)))
        {
            var link = tag.Owner!.CreateElement("a");
            link.SetAttribute("href", links.Link(url, Locate(url)));
            link.TextContent = tag.GetAttribute("alt") is { Length: > 0 } alt ? alt : "Image";
            _remoteImages[tag] = link;
            return null;
        }
        return links.Produced(url) && Urls.SchemeOf(url) is null or "data" ? url : links.Image(url, Locate(url));
    }

    private static bool IsMailLink(string url) => url.StartsWith("mailto:", StringComparison.Ordinal);

    private void Finish(IElement element)
    {
        if (_remoteImages.TryGetValue(element, out var link))
            element.After(link);
        if (element.LocalName == "input" && element.GetAttribute("type") != "checkbox")
            LeftOut(
                "<input",
                "Form fields are not allowed on a card, so this one is left out. For a box to tick, start a list item with [ ]."
            );
        if (
            (element.LocalName == "input" && element.GetAttribute("type") != "checkbox")
            || (element.LocalName == "img" && !element.HasAttribute("src"))
        )
        {
            element.Remove();
            return;
        }

        if (element.LocalName == "img" && !element.HasAttribute("alt"))
            element.SetAttribute("alt", "");
        if (element.GetAttribute("tabindex") != "0")
            element.RemoveAttribute("tabindex");

        // An author's id is made a slug, so it cannot take the place of one that the page's scripts use.
        var id = element.GetAttribute("id") ?? element.GetAttribute("name");
        element.RemoveAttribute("name");
        if (id is not null && !Footnote().IsMatch("#" + id))
            anchors.Add(element.Id = Words.Slug(id));
    }

    private void LeftOut(string needle, string message) => findings.Add(Rule.UnsafeContent, Locate(needle), message);

    private Position Locate(string needle)
    {
        foreach (var (text, start) in fragments)
        {
            if (text.IndexOf(needle, StringComparison.OrdinalIgnoreCase) is >= 0 and var at)
                return TextFile.PositionAfter(text.AsSpan(0, at)) is { Line: > 1 } below
                    ? below with
                    {
                        Line = start.Line + below.Line - 1,
                    }
                    : start with
                    {
                        Column = start.Column + at,
                    };
        }
        return fragments[0].Position;
    }

    [GeneratedRegex(@"</?(?<name>[A-Za-z][^\s/>]*)")]
    private static partial Regex Tag();

    [GeneratedRegex("^#fn(ref)?:[0-9]+$")]
    private static partial Regex Footnote();
}
