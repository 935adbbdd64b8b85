using System.Text.RegularExpressions;
using Markdig.Syntax;

namespace MajorOps.RunCards.Markdown;

/// <summary>Finds HTML that is never closed. Left alone, it would swallow or restyle the rest of the card.</summary>
internal sealed partial class UnclosedHtmlFinder(string text)
{
    // Unless they are closed, these take all that follows as their content.
    private const string SwallowingElements =
        "script|style|iframe|object|svg|math|template|"
        + "noscript|noembed|noframes|xmp|textarea|select|title|pre|plaintext";

    private const string ElementsWithoutEndTag = "br|hr|img|input|wbr|col|embed|link|meta|base|li|td|th|tr|dd|dt|p";

    // So that the text is searched only once for each element name.
    private readonly Dictionary<string, int> _lastEndTagOffsets = [];

    /// <summary>The offset of the first comment, script or the like, in a block of HTML, that nothing ends.</summary>
    public int? FindUnclosedBlock(MarkdownDocument document)
    {
        // Most bodies have no HTML, and are spared the walk.
        if (!text.Contains('<'))
            return null;

        foreach (var block in document.Descendants<HtmlBlock>())
        {
            if (FindUnclosedIn(block) is { } offset)
                return offset;
        }
        return null;
    }

    /// <summary>Whether a tag in a sentence is really a word, as in "select * from &lt;table&gt;".</summary>
    public bool IsUnclosedTag(string tag, int offset)
    {
        var match = StartTagPattern().Match(tag);
        return match.Success && !IsClosedAfter(match.Groups["name"].Value, offset);
    }

    private int? FindUnclosedIn(HtmlBlock block)
    {
        var start = block.Span.Start;
        var length = Math.Min(block.Span.Length, text.Length - start);
        var match = SwallowingStartPattern().Match(text, start, length);
        while (match.Success)
        {
            if (!IsClosedAfter(match.Groups["name"].Value, match.Index))
                return match.Index;

            match = match.NextMatch();
        }
        return null;
    }

    private bool IsClosedAfter(string elementName, int offset)
    {
        if (!_lastEndTagOffsets.TryGetValue(elementName, out var lastEndTagOffset))
        {
            var isComment = elementName.Length == 0;
            var endTag = isComment ? "-->" : "</" + elementName;
            lastEndTagOffset = text.LastIndexOf(endTag, StringComparison.OrdinalIgnoreCase);
            _lastEndTagOffsets[elementName] = lastEndTagOffset;
        }
        return lastEndTagOffset > offset;
    }

    // The start of a comment, which has no name, or of a swallowing element.
    [GeneratedRegex($@"<(?:!--|(?<name>{SwallowingElements})\b)", RegexOptions.IgnoreCase)]
    private static partial Regex SwallowingStartPattern();

    [GeneratedRegex(
        $@"^<(?!(?:{ElementsWithoutEndTag})\b)" + @"(?<name>[a-z][a-z0-9]{0,11})\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex StartTagPattern();
}
