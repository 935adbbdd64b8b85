using Markdig;
using Markdig.Extensions.Alerts;
using Markdig.Extensions.EmphasisExtras;
using Markdig.Extensions.Tables;
using Markdig.Extensions.TaskLists;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;

namespace MajorOps.RunCards.Markdown;

/// <summary>The Markdown dialect of cards and guides.</summary>
internal sealed class CardMarkdown : IMarkdownExtension
{
    private static readonly MarkdownPipeline Plain = Dialect().Build();
    private static readonly Lazy<MarkdownPipeline> WithBareLinks = new(() => Dialect().UseAutoLinks().Build());

    /// <summary>The search for bare addresses stops at every h, f, m, t and w, so only a text that may hold one gets it.</summary>
    public static MarkdownPipeline PipelineFor(string text) =>
        text.Contains("://", StringComparison.Ordinal)
        || text.Contains("www.", StringComparison.Ordinal)
        || text.Contains("mailto:", StringComparison.Ordinal)
        || text.Contains("tel:", StringComparison.Ordinal)
            ? WithBareLinks.Value
            : Plain;

    // Named one by one: UseAdvancedExtensions would let a card set any attribute.
    private static MarkdownPipelineBuilder Dialect() =>
        new MarkdownPipelineBuilder()
            .UsePreciseSourceLocation()
            .UsePipeTables()
            .UseTaskLists()
            .UseFootnotes()
            .UseAlertBlocks()
            .UseEmphasisExtras(EmphasisExtraOptions.Strikethrough)
            .Use<CardMarkdown>();

    public void Setup(MarkdownPipelineBuilder pipeline) => pipeline.BlockParsers.Insert(0, new AdmonitionParser());

    public void Setup(MarkdownPipeline pipeline, IMarkdownRenderer renderer)
    {
        var renderers = renderer.ObjectRenderers;
        renderers.Insert(0, new AdmonitionRenderer());
        renderers.Replace<AlertBlockRenderer>(new AlertRenderer());
        renderers.Replace<ParagraphRenderer>(new TaskRenderer());
        renderers.Replace<HtmlTaskListRenderer>(new BracketRenderer());
        renderers.Replace<HtmlTableRenderer>(new TableRenderer());
    }

    /// <summary>Makes a whole checklist line the label of a box that can be ticked.</summary>
    private sealed class TaskRenderer : ParagraphRenderer
    {
        protected override void Write(HtmlRenderer renderer, ParagraphBlock paragraph)
        {
            if (paragraph.Inline?.FirstChild is not TaskList task)
            {
                base.Write(renderer, paragraph);
                return;
            }
            renderer.Write(
                task.Checked
                    ? "<label class=\"task\"><input type=\"checkbox\" checked><span>"
                    : "<label class=\"task\"><input type=\"checkbox\"><span>"
            );
            for (var inline = task.NextSibling; inline is not null; inline = inline.NextSibling)
                renderer.Write(inline);
            renderer.Write("</span></label>");
        }
    }

    /// <summary>Markdig also takes <c>[x]</c> in the middle of a list item for a task.</summary>
    private sealed class BracketRenderer : HtmlObjectRenderer<TaskList>
    {
        protected override void Write(HtmlRenderer renderer, TaskList task) =>
            renderer.Write(task.Checked ? "[x]" : "[ ]");
    }

    /// <summary>GitHub's <c>&gt; [!WARNING]</c>, which people use because they edit cards there.</summary>
    private sealed class AlertRenderer : HtmlObjectRenderer<AlertBlock>
    {
        protected override void Write(HtmlRenderer renderer, AlertBlock alert)
        {
            var type =
                alert.Kind.ToString().ToLowerInvariant() is var kind && AdmonitionRenderer.Types.Contains(kind)
                    ? kind
                    : "note";
            renderer.EnsureLine().WriteLine($"<div class=\"admonition {type}\">");
            renderer.WriteLine($"<p class=\"admonition-title\">{char.ToUpperInvariant(type[0])}{type[1..]}</p>");
            renderer.WriteChildren(alert);
            renderer.EnsureLine().WriteLine("</div>");
        }
    }

    /// <summary>A table that scrolls by itself on a phone, with no inline styles and no empty headers.</summary>
    private sealed class TableRenderer : HtmlObjectRenderer<Table>
    {
        protected override void Write(HtmlRenderer renderer, Table table)
        {
            var wasImplicit = renderer.ImplicitParagraph;
            renderer.ImplicitParagraph = true;
            renderer.EnsureLine().WriteLine("<div class=\"scroll\" tabindex=\"0\"><table>");
            foreach (var row in table.Cast<TableRow>())
            {
                renderer.Write(row.IsHeader ? "<thead><tr>" : "<tr>");
                for (var column = 0; column < row.Count; column++)
                {
                    var cell = (TableCell)row[column];
                    var tag = row.IsHeader && cell is [LeafBlock { Inline.FirstChild: not null }, ..] ? "th" : "td";
                    renderer
                        .Write('<')
                        .Write(tag)
                        .Write(
                            table.ColumnDefinitions.ElementAtOrDefault(column)?.Alignment switch
                            {
                                TableColumnAlign.Center => " align=\"center\">",
                                TableColumnAlign.Right => " align=\"right\">",
                                _ => ">",
                            }
                        );
                    renderer.WriteChildren(cell);
                    renderer.Write("</").Write(tag).Write('>');
                }
                renderer.WriteLine(row.IsHeader ? "</tr></thead>" : "</tr>");
            }
            renderer.WriteLine("</table></div>");
            renderer.ImplicitParagraph = wasImplicit;
        }
    }
}
