using Markdig.Extensions.Alerts;
using Markdig.Renderers;
using Markdig.Renderers.Html;

namespace MajorOps.RunCards.Markdown.Dialect;

/// <summary>Writes GitHub's <c>&gt; [!WARNING]</c> as a call-out. People use it because they edit there.</summary>
internal sealed class GitHubAlertRenderer : HtmlObjectRenderer<AlertBlock>
{
    protected override void Write(HtmlRenderer renderer, AlertBlock alert)
    {
        var writtenType = alert.Kind.ToString().ToLowerInvariant();
        var type = Admonition.ToKnownType(writtenType);
        var title = Admonition.GetDefaultTitle(type);

        renderer.EnsureLine();
        renderer.WriteLine($"<div class=\"admonition {type}\">");
        renderer.WriteLine($"<p class=\"admonition-title\">{title}</p>");
        renderer.WriteChildren(alert);
        renderer.EnsureLine();
        renderer.WriteLine("</div>");
    }
}
