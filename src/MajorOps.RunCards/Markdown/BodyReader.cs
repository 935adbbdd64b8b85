using System.Text;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;
using Markdig;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace MajorOps.RunCards.Markdown;

/// <summary>Reads a Markdown body: gives headings their anchors, resolves links and renders safe HTML.</summary>
internal sealed class BodyReader(Excerpt source, LinkResolver links, FileFindings findings)
{
    private const int MostUnclosedBlocks = 20;

    private readonly HashSet<string> _anchors = [];

    // After "##" or "-", a pasted no-break space would turn a heading or a list into plain text.
    private string _text = Words.Printable(source.Text.Replace('\u00A0', ' '));
    private readonly MarkdownPipeline _pipeline = CardMarkdown.PipelineFor(source.Text);

    /// <summary>The body, or null after a finding.</summary>
    /// <param name="pageTitle">The title that the page already has, if any.</param>
    public Body? Read(string? pageTitle)
    {
        if (BodyLimits.FirstHeavyLine(_text) is { } heavy)
            return Refuse(heavy, "This table, or this line of links, is too large to read.");
        try
        {
            return Parse() is { } document
                ? Render(document, pageTitle)
                : Refuse(0, "Too many HTML tags or comments are never closed.");
        }
        catch (ArgumentException e) when (e.Message.Contains("nested", StringComparison.Ordinal))
        {
            return Refuse(
                BodyLimits.FirstTooDeepLine(_text, _pipeline),
                "The Markdown here is nested too deeply, or opens too many brackets."
            );
        }
    }

    private Body? Refuse(int line, string cause)
    {
        findings.Add(Rule.TooLarge, new(source.LinesBefore + line + 1, 1), $"{cause} {BodyLimits.Advice}");
        return null;
    }

    // An unclosed block runs to the end of the card, so it is made text and the card is read again.
    private MarkdownDocument? Parse()
    {
        for (var mended = 0; mended <= MostUnclosedBlocks; mended++)
        {
            var (document, unclosed) = (Markdig.Markdown.Parse(_text, _pipeline), new UnclosedHtml(_text));
            if (
                !_text.Contains('<')
                || document
                    .Descendants<HtmlBlock>()
                    .Select(unclosed.FirstIn)
                    .FirstOrDefault(offset => offset is not null)
                    is not { } at
            )
                return document;
            var position = TextFile.PositionAfter(_text.AsSpan(0, at));
            ShownAsText(position with { Line = position.Line + source.LinesBefore });
            _text = $"{_text[..at]}&lt;{_text[(at + 1)..]}";
        }
        return null;
    }

    private void ShownAsText(Position position) =>
        findings.Add(
            Rule.UnsafeContent,
            position,
            "This HTML tag or comment is never closed, so it is shown as text. Close it, or put it in `backticks`."
        );

    private Body? Render(MarkdownDocument document, string? pageTitle)
    {
        var title = TakeTitle(document, pageTitle);
        var outline = new Stack<int>();
        var unclosed = new UnclosedHtml(_text);
        var rawHtml = new List<RawFragment>();
        foreach (var node in document.Descendants().ToList())
        {
            switch (node)
            {
                case HeadingBlock heading:
                    Place(heading, outline);
                    break;
                case LinkInline link:
                    Resolve(link);
                    break;
                case AutolinkInline { IsEmail: false } auto when links.Link(auto.Url, At(auto)) is null:
                    auto.ReplaceBy(new LiteralInline(Urls.RunsCode(auto.Url) ? "" : auto.Url));
                    break;
                case HtmlInline tag when RawHtml.IsPlaceholder(tag.Tag):
                    tag.ReplaceBy(new LiteralInline(tag.Tag));
                    break;
                case HtmlInline tag when unclosed.IsOpenTag(tag.Tag, tag.Span.Start):
                    ShownAsText(At(tag));
                    tag.ReplaceBy(new LiteralInline(tag.Tag));
                    break;
                case HtmlInline tag:
                    rawHtml.Add(new(tag.Tag, At(tag)));
                    break;
                case HtmlBlock { Type: HtmlBlockType.Comment } comment
                    when comment.Lines.ToString().TrimEnd() is var text
                        && text.IndexOf("-->", StringComparison.Ordinal) == text.Length - 3:
                    comment.Parent!.Remove(comment);
                    break;
                case HtmlBlock block:
                    rawHtml.Add(new(block.Lines.ToString(), At(block)));
                    break;
            }
        }

        // Markdig escapes all else, so most bodies never pay for the sanitiser.
        var html = document.ToHtml(_pipeline);
        return (rawHtml.Count == 0 ? html : new RawHtml(rawHtml, links, _anchors, findings).Clean(html)) is { } safe
            ? new Body(_text.Trim(), safe, title, _anchors, links.AnchorLinks)
            : null;
    }

    private string? TakeTitle(MarkdownDocument document, string? pageTitle)
    {
        if (document is not [HeadingBlock { Level: 1 } first, ..])
            return null;
        var title = PlainText(first.Inline);
        if (title.Length == 0 || (pageTitle is not null && Words.Squash(title) != Words.Squash(pageTitle)))
            return null;
        document.RemoveAt(0);
        _anchors.Add(Words.Slug(title));
        return title;
    }

    // Levels are renumbered to follow the page's h1 without a gap, which screen readers rely on.
    private void Place(HeadingBlock heading, Stack<int> outline)
    {
        while (outline.TryPeek(out var open) && open >= heading.Level)
            outline.Pop();
        outline.Push(heading.Level);
        heading.Level = Math.Min(6, outline.Count + 1);

        var slug = Words.Slug(PlainText(heading.Inline)) is { Length: > 0 } words ? words : "section";
        var id = slug;
        for (var repeat = 1; !_anchors.Add(id); repeat++)
            id = $"{slug}-{(repeat < 100 ? repeat : _anchors.Count + repeat)}";
        heading.GetAttributes().Id = id;
    }

    private void Resolve(LinkInline link)
    {
        var url = link.Url ?? "";
        if (link.IsImage && links.IsRemoteImage(url, At(link)))
        {
            link.IsImage = false;
            if (link.FirstChild is null)
                link.AppendChild(new LiteralInline("Image"));
        }

        link.Url = link.IsImage ? links.Image(url, At(link)) : links.Link(url, At(link));
        if (link.Url is null)
            link.ReplaceBy(new ContainerInline(), copyChildren: true);
    }

    private static string PlainText(ContainerInline? inlines)
    {
        var text = new StringBuilder();
        foreach (var inline in inlines?.Descendants() ?? [])
        {
            text.Append(
                inline switch
                {
                    LiteralInline literal => literal.Content.AsSpan(),
                    CodeInline code => code.ContentSpan,
                    HtmlEntityInline entity => entity.Transcoded.AsSpan(),
                    LineBreakInline => " ",
                    _ => "",
                }
            );
        }
        return text.ToString().Trim();
    }

    private Position At(MarkdownObject node) => new(source.LinesBefore + node.Line + 1, Math.Max(0, node.Column) + 1);
}
