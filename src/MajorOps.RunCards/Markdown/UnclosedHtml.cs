using System.Text.RegularExpressions;
using Markdig.Syntax;

namespace MajorOps.RunCards.Markdown;

/// <summary>Finds HTML that is opened and never closed. Left alone, it would swallow or restyle the rest of the card.</summary>
internal sealed partial class UnclosedHtml(string text)
{
    private readonly Dictionary<string, int> _lastClose = [];

    /// <summary>The offset of the first comment, script or the like in a block of HTML that nothing ends.</summary>
    public int? FirstIn(HtmlBlock block)
    {
        for (
            var match = Swallower()
                .Match(text, block.Span.Start, Math.Min(block.Span.Length, text.Length - block.Span.Start));
            match.Success;
            match = match.NextMatch()
        )
        {
            if (!ClosesAfter(match.Groups["name"].Value, match.Index))
                return match.Index;
        }
        return null;
    }

    /// <summary>Whether a tag in a sentence is really a word, as in "select * from &lt;table&gt;".</summary>
    public bool IsOpenTag(string tag, int offset) =>
        Opening().Match(tag) is { Success: true } match && !ClosesAfter(match.Groups["name"].Value, offset);

    private bool ClosesAfter(string name, int offset)
    {
        if (!_lastClose.TryGetValue(name, out var last))
            _lastClose[name] = last = text.LastIndexOf(
                name.Length == 0 ? "-->" : "</" + name,
                StringComparison.OrdinalIgnoreCase
            );
        return last > offset;
    }

    [GeneratedRegex(
        @"<(?:!--|(?<name>script|style|iframe|object|svg|math|template|noscript|noembed|noframes|xmp|textarea|select|title|pre|plaintext)\b)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Swallower();

    // Elements that need no end tag are left out.
    [GeneratedRegex(
        @"^<(?!(?:br|hr|img|input|wbr|col|embed|link|meta|base|li|td|th|tr|dd|dt|p)\b)(?<name>[a-z][a-z0-9]{0,11})\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Opening();
}
