using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Markdown.Dialect;
using MajorOps.RunCards.Text;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace MajorOps.RunCards.Markdown;

/// <summary>Reads a Markdown body: gives headings their anchors, resolves links and renders safe HTML.</summary>
internal sealed class BodyReader(SourceText source, LinkResolver links, FileFindings findings)
{
    private const int MaxUnclosedBlocks = 20;
    private const char NoBreakSpace = '\u00A0';
    private const string CommentEnd = "-->";

    private readonly MarkdownPipeline _pipeline = CardMarkdown.ChoosePipeline(source.Text);
    private readonly HashSet<string> _anchors = [];
    private readonly List<RawFragment> _rawHtml = [];

    // After "##" or "-", a pasted no-break space would turn a heading or a list into plain text.
    private string _text = TextNormaliser.RemoveInvisible(source.Text.Replace(NoBreakSpace, ' '));

    /// <summary>The body, or null after a finding.</summary>
    /// <param name="pageTitle">The title that the page already has, if any.</param>
    public Body? Read(string? pageTitle)
    {
        if (BodyLimits.FindOversizedParagraph(_text) is { } oversizedLine)
        {
            ReportTooLarge(oversizedLine, "This table, or this line of links, is too large to read.");
            return null;
        }

        try
        {
            var document = Parse();
            return document is null ? null : Render(document, pageTitle);
        }
        catch (ArgumentException exception) when (IsNestingLimit(exception))
        {
            var tooDeepLine = BodyLimits.FindTooDeepParagraph(_text, _pipeline);
            ReportTooLarge(tooDeepLine, "The Markdown here is nested too deeply, or opens too many brackets.");
            return null;
        }
    }

    // Markdig has no exception type of its own for this.
    private static bool IsNestingLimit(ArgumentException exception) =>
        exception.Message.Contains("nested", StringComparison.Ordinal);

    /// <summary>The document, or null after a finding.</summary>
    private MarkdownDocument? Parse()
    {
        for (var escapedCount = 0; escapedCount <= MaxUnclosedBlocks; escapedCount++)
        {
            var document = Markdig.Markdown.Parse(_text, _pipeline);
            var unclosedOffset = new UnclosedHtmlFinder(_text).FindUnclosedBlock(document);
            if (unclosedOffset is null)
                return document;

            // An unclosed block runs to the end of the card, so it is made text and the card is read again.
            EscapeUnclosedBlock(unclosedOffset.Value);
        }

        ReportTooLarge(lineIndex: 0, "Too many HTML tags or comments are never closed.");
        return null;
    }

    private void EscapeUnclosedBlock(int bracketOffset)
    {
        var before = _text[..bracketOffset];
        var after = _text[(bracketOffset + 1)..];

        var inBody = TextFile.PositionAfter(before);
        ReportShownAsText(new Position(source.LinesBefore + inBody.Line, inBody.Column));
        _text = $"{before}&lt;{after}";
    }

    private Body? Render(MarkdownDocument document, string? pageTitle)
    {
        var outline = new HeadingOutline(_anchors);
        var title = outline.TakeTitle(document, pageTitle);
        RewriteNodes(document, outline);

        var html = document.ToHtml(_pipeline);

        // Markdig escapes everything but raw HTML, so most bodies never pay for the sanitiser.
        if (_rawHtml.Count > 0)
            html = new RawHtmlSanitiser(_rawHtml, links, _anchors, findings).Sanitise(html);
        if (html is null)
            return null;

        return new Body(_text.Trim(), html, title, _anchors, links.AnchorLinks);
    }

    private void RewriteNodes(MarkdownDocument document, HeadingOutline outline)
    {
        var unclosedHtml = new UnclosedHtmlFinder(_text);

        // A copy, because nodes are replaced and removed on the way.
        var nodes = document.Descendants().ToList();
        foreach (var node in nodes)
        {
            switch (node)
            {
                case HeadingBlock heading:
                    outline.Add(heading);
                    break;
                case LinkInline link:
                    RewriteLink(link);
                    break;
                case AutolinkInline { IsEmail: false } autolink:
                    RewriteAutolink(autolink);
                    break;
                case HtmlInline tag:
                    RewriteInlineHtml(tag, unclosedHtml);
                    break;
                case HtmlBlock block:
                    RewriteHtmlBlock(block);
                    break;
            }
        }
    }

    private void RewriteLink(LinkInline link)
    {
        var url = link.Url ?? "";
        var position = GetPosition(link);
        if (link.IsImage && LinkResolver.IsRemote(url))
        {
            links.ReportRemoteImage(position);
            link.IsImage = false;
            if (link.FirstChild is null)
                link.AppendChild(new LiteralInline("Image"));
        }

        link.Url = link.IsImage ? links.ResolveImage(url, position) : links.ResolveLink(url, position);

        // A link that is dropped leaves its text behind.
        if (link.Url is null)
            link.ReplaceBy(new ContainerInline(), copyChildren: true);
    }

    private void RewriteAutolink(AutolinkInline autolink)
    {
        var address = links.ResolveLink(autolink.Url, GetPosition(autolink));
        if (address is not null)
            return;

        var text = Urls.RunsCode(autolink.Url) ? "" : autolink.Url;
        autolink.ReplaceBy(new LiteralInline(text));
    }

    private void RewriteInlineHtml(HtmlInline html, UnclosedHtmlFinder unclosedHtml)
    {
        if (HtmlTags.IsPlaceholder(html.Tag))
        {
            html.ReplaceBy(new LiteralInline(html.Tag));
        }
        else if (unclosedHtml.IsUnclosedTag(html.Tag, html.Span.Start))
        {
            ReportShownAsText(GetPosition(html));
            html.ReplaceBy(new LiteralInline(html.Tag));
        }
        else
        {
            _rawHtml.Add(new RawFragment(html.Tag, GetPosition(html)));
        }
    }

    private void RewriteHtmlBlock(HtmlBlock block)
    {
        var html = block.Lines.ToString();
        var isOnlyComment = block.Type == HtmlBlockType.Comment && EndsWithFirstComment(html);
        if (isOnlyComment)
            block.Parent!.Remove(block);
        else
            _rawHtml.Add(new RawFragment(html, GetPosition(block)));
    }

    private static bool EndsWithFirstComment(string html)
    {
        var trimmed = html.TrimEnd();
        var firstCommentEnd = trimmed.IndexOf(CommentEnd, StringComparison.Ordinal);
        return firstCommentEnd == trimmed.Length - CommentEnd.Length;
    }

    private void ReportTooLarge(int lineIndex, string cause)
    {
        var position = new Position(source.LinesBefore + lineIndex + 1, 1);
        findings.Add(Rule.TooLarge, position, $"{cause} {BodyLimits.Advice}");
    }

    private void ReportShownAsText(Position position) =>
        findings.Add(
            Rule.UnsafeContent,
            position,
            "This HTML tag or comment is never closed, so it is shown as text. Close it, or put it in `backticks`."
        );

    // Markdig counts from 0, and from the start of the body.
    private Position GetPosition(MarkdownObject node)
    {
        var line = source.LinesBefore + node.Line + 1;
        var column = Math.Max(0, node.Column) + 1;
        return new Position(line, column);
    }
}
