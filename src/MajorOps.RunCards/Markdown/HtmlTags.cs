using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Markdown;

/// <summary>Answers questions about HTML from its tags alone, without parsing it.</summary>
internal static partial class HtmlTags
{
    // The sanitiser recurses, and its parser slows down on deep nesting.
    private const int MaxOpenTags = 400;

    /// <summary>Whether a "tag" is really prose, as in <c>ssh to &lt;hostname&gt;</c>.</summary>
    public static bool IsPlaceholder(string tag)
    {
        var match = TagStartPattern().Match(tag);
        if (!match.Success || match.Index != 0)
            return false;

        var hasAttributeValue = tag.Contains('=');
        return !hasAttributeValue && !HtmlAllowList.IsKnownTag(GetName(match));
    }

    public static bool IsNestedTooDeeply(string html)
    {
        var openTags = new Stack<string>();
        foreach (Match tag in TagStartPattern().Matches(html))
        {
            var name = GetName(tag);
            var isEndTag = tag.ValueSpan.StartsWith("</");
            if (isEndTag)
                Close(name, openTags);
            else if (NeedsEndTag(name))
                openTags.Push(name);

            if (openTags.Count > MaxOpenTags)
                return true;
        }
        return false;
    }

    /// <summary>Closes the latest open tag of this name, if any, and all that were opened inside it.</summary>
    private static void Close(string name, Stack<string> openTags)
    {
        while (openTags.Contains(name))
        {
            var closed = openTags.Pop();
            if (closed == name)
                return;
        }
    }

    private static bool NeedsEndTag(string name) =>
        name is not ("br" or "hr" or "img" or "input" or "wbr" or "col" or "td" or "tr" or "li" or "p");

    private static string GetName(Match tag) => tag.Groups["name"].Value.ToLowerInvariant();

    [GeneratedRegex(@"</?(?<name>[A-Za-z][^\s/>]*)")]
    private static partial Regex TagStartPattern();
}
