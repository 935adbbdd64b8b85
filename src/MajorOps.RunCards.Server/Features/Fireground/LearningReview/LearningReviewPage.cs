using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Incidents;
using Markdig;
using Microsoft.AspNetCore.Html;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The drafted Learning Review, as a page.</summary>
internal sealed class LearningReviewPage(PageContext context, Incident incident, string markdown)
    : ConsolePage(context, $"Learning Review of {incident.Key}")
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .DisableHtml()
        .Build();

    public Incident Incident => incident;

    public HtmlString Text { get; } = ToHtml(markdown);

    public override string Tab => "Incidents";

    public override RazorSlice Content() => new Features_Fireground_Templates_LearningReview { Model = this };

    private static HtmlString ToHtml(string markdown)
    {
        var html = Markdig.Markdown.ToHtml(markdown, Pipeline);
        var withScrollingTables = html.Replace("<table>", "<div class=\"scroll\" tabindex=\"0\"><table>")
            .Replace("</table>", "</table></div>");
        return new HtmlString(withScrollingTables);
    }
}
