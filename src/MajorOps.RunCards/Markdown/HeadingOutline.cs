using System.Text;
using MajorOps.RunCards.Text;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace MajorOps.RunCards.Markdown;

/// <summary>Gives the headings of one body their levels and unique anchors.</summary>
/// <param name="anchors">The page's ids, to which those of the headings are added.</param>
internal sealed class HeadingOutline(HashSet<string> anchors)
{
    private const int MaxLevel = 6;

    // From here on the suffix jumps ahead, so that thousands of equal headings do not each try every number.
    private const int SuffixJumpThreshold = 100;

    // The levels, as written, of the headings that the next one may fall under.
    private readonly Stack<int> _openLevels = new();

    /// <summary>Removes a leading first-level heading, unless it says something other than the page's title.</summary>
    /// <returns>The text of the heading that was removed, if one was.</returns>
    public string? TakeTitle(MarkdownDocument document, string? pageTitle)
    {
        if (document.Count == 0 || document[0] is not HeadingBlock { Level: 1 } heading)
            return null;

        var title = GetPlainText(heading);
        if (title.Length == 0)
            return null;

        var differsFromPageTitle =
            pageTitle is not null && TextNormaliser.ToComparisonKey(title) != TextNormaliser.ToComparisonKey(pageTitle);
        if (differsFromPageTitle)
            return null;

        document.RemoveAt(0);
        anchors.Add(TextNormaliser.Slug(title));
        return title;
    }

    /// <summary>Sets the level and id of the next heading in the body.</summary>
    public void Add(HeadingBlock heading)
    {
        while (_openLevels.TryPeek(out var openLevel) && openLevel >= heading.Level)
            _openLevels.Pop();
        _openLevels.Push(heading.Level);

        // Levels are renumbered to follow the page's h1 without a gap, which screen readers rely on.
        heading.Level = Math.Min(MaxLevel, _openLevels.Count + 1);
        heading.GetAttributes().Id = ClaimAnchor(GetPlainText(heading));
    }

    private string ClaimAnchor(string headingText)
    {
        var slug = TextNormaliser.Slug(headingText);
        if (slug.Length == 0)
            slug = "section";

        var anchor = slug;
        for (var attempt = 1; anchors.Contains(anchor); attempt++)
        {
            var suffix = attempt < SuffixJumpThreshold ? attempt : anchors.Count + attempt;
            anchor = $"{slug}-{suffix}";
        }

        anchors.Add(anchor);
        return anchor;
    }

    private static string GetPlainText(HeadingBlock heading)
    {
        if (heading.Inline is null)
            return "";

        var text = new StringBuilder();
        foreach (var inline in heading.Inline.Descendants())
            text.Append(GetOwnText(inline));

        return text.ToString().Trim();
    }

    private static ReadOnlySpan<char> GetOwnText(MarkdownObject inline) =>
        inline switch
        {
            LiteralInline literal => literal.Content.AsSpan(),
            CodeInline code => code.ContentSpan,
            HtmlEntityInline entity => entity.Transcoded.AsSpan(),
            LineBreakInline => " ",
            _ => "",
        };
}
