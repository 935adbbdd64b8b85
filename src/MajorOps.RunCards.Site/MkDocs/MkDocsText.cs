using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Site.MkDocs;

/// <summary>
/// One page for MkDocs. Its Markdown differs from CommonMark, so text that is inert here could run there. Cards
/// therefore go out as the HTML that was checked, and only headings as Markdown, for the contents list and search.
/// </summary>
internal sealed partial class MkDocsText
{
    private readonly StringBuilder _text = new();

    /// <summary>A title in <c>mkdocs.yml</c>. Themes write titles unescaped, and Material undoes any escaping, so markup characters give way to look-alikes.</summary>
    public static string Title(string text) =>
        Quoted(Words.OneLine(text).Replace("&", "&amp;").Replace('<', '‹').Replace('>', '›').Replace('"', '”'));

    public static string Quoted(string text) => $"'{text.Replace("'", "''")}'";

    public void Heading(int level, string text, string? id = null)
    {
        var inert = MarkdownSyntax()
            .Replace(Words.OneLine(text), match =>
                string.Create(CultureInfo.InvariantCulture, $"&#{(int)match.Value[0]};")
            );
        _text
            .Append('#', level)
            .Append(' ')
            .Append(inert.Replace("&#38;", "&amp;"))
            .Append(id is null ? "" : $" {{ #{id} }}")
            .Append("\n\n");
    }

    public void Part(string html) => Block("rc", html);

    public void Body(string html)
    {
        var (depth, start) = (0, 0);
        foreach (Match tag in Tag().Matches(html))
        {
            if (tag.Index < start || tag.Groups["name"].Value is "br" or "hr" or "img" or "input" or "wbr" or "col")
                continue;
            if (depth == 0 && WholeHeading().Match(html, tag.Index) is { Success: true } heading)
            {
                Block("rc-text", html[start..tag.Index]);
                Heading(
                    heading.Groups["level"].Value[0] - '0',
                    WebUtility.HtmlDecode(Tag().Replace(heading.Groups["text"].Value, "")),
                    heading.Groups["id"].Value
                );
                start = heading.Index + heading.Length;
                continue;
            }
            depth += tag.Value[1] == '/' ? -1 : 1;
        }
        Block("rc-text", html[start..]);
    }

    public override string ToString() => _text.ToString();

    // MkDocs looks for code fences, whose attributes a card could set, even inside HTML.
    private void Block(string style, string html)
    {
        if (!string.IsNullOrWhiteSpace(html))
            _text
                .Append("<div class=\"")
                .Append(style)
                .Append("\">\n")
                .Append(html.Trim().Replace("`", "&#96;").Replace("~", "&#126;"))
                .Append("\n</div>\n\n");
    }

    [GeneratedRegex("""[&<>"'\\`*_{}\[\]#~]""")]
    private static partial Regex MarkdownSyntax();

    [GeneratedRegex("</?(?<name>[a-z][a-z0-9]*)[^>]*>")]
    private static partial Regex Tag();

    // A heading that holds a link or an image stays HTML, so that it keeps them.
    [GeneratedRegex(
        """\G<h(?<level>[2-6]) id="(?<id>[\w-]+)">(?<text>(?:[^<]|</?(?:code|em|strong)>)+)</h\k<level>>"""
    )]
    private static partial Regex WholeHeading();
}
