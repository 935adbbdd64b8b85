using Markdig;
using Markdig.Extensions.Alerts;
using Markdig.Extensions.EmphasisExtras;
using Markdig.Extensions.Tables;
using Markdig.Extensions.TaskLists;
using Markdig.Renderers;
using Markdig.Renderers.Html;

namespace MajorOps.RunCards.Markdown.Dialect;

/// <summary>The Markdown dialect of cards and guides.</summary>
internal sealed class CardMarkdown : IMarkdownExtension
{
    private static readonly MarkdownPipeline WithoutAutoLinks = CreateBuilder().Build();
    private static readonly Lazy<MarkdownPipeline> WithAutoLinks = new(() => CreateBuilder().UseAutoLinks().Build());

    /// <summary>The fastest pipeline that can read the text.</summary>
    public static MarkdownPipeline ChoosePipeline(string text)
    {
        // The search for bare addresses stops at every h, f, m, t and w, so only a text that may hold one gets it.
        var mayHoldBareAddress =
            text.Contains("://", StringComparison.Ordinal)
            || text.Contains("www.", StringComparison.Ordinal)
            || text.Contains("mailto:", StringComparison.Ordinal)
            || text.Contains("tel:", StringComparison.Ordinal);
        return mayHoldBareAddress ? WithAutoLinks.Value : WithoutAutoLinks;
    }

    public void Setup(MarkdownPipelineBuilder pipeline) => pipeline.BlockParsers.Insert(0, new AdmonitionParser());

    public void Setup(MarkdownPipeline pipeline, IMarkdownRenderer renderer)
    {
        var renderers = renderer.ObjectRenderers;
        renderers.Insert(0, new AdmonitionRenderer());
        renderers.Replace<AlertBlockRenderer>(new GitHubAlertRenderer());
        renderers.Replace<ParagraphRenderer>(new ChecklistRenderer());
        renderers.Replace<HtmlTaskListRenderer>(new TaskAsTextRenderer());
        renderers.Replace<HtmlTableRenderer>(new ScrollingTableRenderer());
    }

    // Extensions are named one by one, because UseAdvancedExtensions would let a card set any attribute.
    private static MarkdownPipelineBuilder CreateBuilder() =>
        new MarkdownPipelineBuilder()
            .UsePreciseSourceLocation()
            .UsePipeTables()
            .UseTaskLists()
            .UseFootnotes()
            .UseAlertBlocks()
            .UseEmphasisExtras(EmphasisExtraOptions.Strikethrough)
            .Use<CardMarkdown>();
}
