using Markdig.Extensions.TaskLists;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;

namespace MajorOps.RunCards.Markdown.Dialect;

/// <summary>Makes a whole checklist line the label of a box that can be ticked.</summary>
internal sealed class ChecklistRenderer : ParagraphRenderer
{
    protected override void Write(HtmlRenderer renderer, ParagraphBlock paragraph)
    {
        if (paragraph.Inline?.FirstChild is not TaskList task)
        {
            base.Write(renderer, paragraph);
            return;
        }

        renderer.Write("<label class=\"task\">");
        renderer.Write(task.Checked ? "<input type=\"checkbox\" checked>" : "<input type=\"checkbox\">");
        renderer.Write("<span>");
        for (var inline = task.NextSibling; inline is not null; inline = inline.NextSibling)
            renderer.Write(inline);
        renderer.Write("</span></label>");
    }
}

/// <summary>Writes <c>[x]</c> in the middle of a list item as text, though Markdig takes it for a task.</summary>
internal sealed class TaskAsTextRenderer : HtmlObjectRenderer<TaskList>
{
    protected override void Write(HtmlRenderer renderer, TaskList task) => renderer.Write(task.Checked ? "[x]" : "[ ]");
}
