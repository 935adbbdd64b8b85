using Markdig.Renderers;
using Markdig.Renderers.Html;

namespace MajorOps.RunCards.Markdown.Dialect;

/// <summary>Writes the HTML that MkDocs writes, so that its themes style the export.</summary>
internal sealed class AdmonitionRenderer : HtmlObjectRenderer<Admonition>
{
    protected override void Write(HtmlRenderer renderer, Admonition admonition)
    {
        renderer.EnsureLine();
        renderer.WriteLine(FormatOpeningTag(admonition));

        var wasImplicit = renderer.ImplicitParagraph;
        renderer.ImplicitParagraph = false;
        foreach (var child in admonition)
        {
            if (child == admonition.Title)
                WriteTitle(renderer, admonition);
            else
                renderer.Write(child);
        }
        renderer.ImplicitParagraph = wasImplicit;

        renderer.EnsureLine();
        renderer.WriteLine(admonition.IsCollapsible ? "</details>" : "</div>");
    }

    private static string FormatOpeningTag(Admonition admonition)
    {
        var type = Admonition.ToKnownType(admonition.Type);
        if (admonition.StartsExpanded)
            return $"<details class=\"{type}\" open>";
        if (admonition.IsCollapsible)
            return $"<details class=\"{type}\">";

        return $"<div class=\"admonition {type}\">";
    }

    private static void WriteTitle(HtmlRenderer renderer, Admonition admonition)
    {
        renderer.Write(admonition.IsCollapsible ? "<summary>" : "<p class=\"admonition-title\">");
        renderer.WriteLeafInline(admonition.Title!);
        renderer.WriteLine(admonition.IsCollapsible ? "</summary>" : "</p>");
    }
}
