using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Site.MkDocs;

/// <summary>Builds the Markdown of one page for MkDocs.</summary>
/// <remarks>
/// Its Markdown differs from CommonMark, so text that is harmless here could run there.
/// Cards therefore go out as the HTML that was checked. Only headings go out as Markdown,
/// for the contents list and search.
/// </remarks>
internal sealed partial class MkDocsPageBuilder
{
    private const string TemplateClass = "rc";
    private const string BodyClass = "rc-text";

    private readonly StringBuilder _markdown = new();

    public void AddHeading(int level, string text, string? id = null)
    {
        var escaped = MarkdownSyntax().Replace(TextNormaliser.OneLine(text), ToCharacterReference);
        _markdown.Append('#', level).Append(' ').Append(escaped);
        if (id is not null)
            _markdown.Append(" { #").Append(id).Append(" }");
        _markdown.Append("\n\n");
    }

    /// <summary>Adds what one of the site's templates rendered.</summary>
    public void AddHtml(string html) => AddBlock(TemplateClass, html);

    /// <summary>Adds the text of a card or guide. Headings outside any other element become Markdown.</summary>
    public void AddBody(string html)
    {
        var depth = 0;
        var blockStart = 0;
        foreach (Match tag in HtmlTag().Matches(html))
        {
            var isInsideAddedHeading = tag.Index < blockStart;
            if (isInsideAddedHeading || IsVoidElement(tag))
                continue;

            var heading = depth == 0 ? TextOnlyHeading().Match(html, tag.Index) : Match.Empty;
            if (heading.Success)
            {
                AddBlock(BodyClass, html[blockStart..tag.Index]);
                AddHeading(heading);
                blockStart = heading.Index + heading.Length;
                continue;
            }

            var isClosingTag = tag.Value.StartsWith("</", StringComparison.Ordinal);
            depth += isClosingTag ? -1 : 1;
        }
        AddBlock(BodyClass, html[blockStart..]);
    }

    public override string ToString() => _markdown.ToString();

    private void AddHeading(Match heading)
    {
        var level = int.Parse(heading.Groups["level"].Value, CultureInfo.InvariantCulture);
        var withoutTags = HtmlTag().Replace(heading.Groups["text"].Value, "");
        AddHeading(level, WebUtility.HtmlDecode(withoutTags), heading.Groups["id"].Value);
    }

    private void AddBlock(string cssClass, string html)
    {
        if (string.IsNullOrWhiteSpace(html))
            return;

        // MkDocs looks for code fences even inside HTML, and a card could set their attributes.
        var withoutFences = html.Trim().Replace("`", "&#96;").Replace("~", "&#126;");
        _markdown.Append("<div class=\"").Append(cssClass).Append("\">\n");
        _markdown.Append(withoutFences);
        _markdown.Append("\n</div>\n\n");
    }

    private static bool IsVoidElement(Match tag) =>
        tag.Groups["name"].Value is "br" or "hr" or "img" or "input" or "wbr" or "col";

    private static string ToCharacterReference(Match match)
    {
        var character = match.Value[0];
        if (character == '&')
            return "&amp;";

        return string.Create(CultureInfo.InvariantCulture, $"&#{(int)character};");
    }

    [GeneratedRegex("""[&<>"'\\`*_{}\[\]#~]""")]
    private static partial Regex MarkdownSyntax();

    [GeneratedRegex("</?(?<name>[a-z][a-z0-9]*)[^>]*>")]
    private static partial Regex HtmlTag();

    // A heading that holds a link or an image stays HTML, so that it keeps them.
    [GeneratedRegex(
        """\G<h(?<level>[2-6]) id="(?<id>[\w-]+)">(?<text>(?:[^<]|</?(?:code|em|strong)>)+)</h\k<level>>"""
    )]
    private static partial Regex TextOnlyHeading();
}
