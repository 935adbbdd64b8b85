using System.Text;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Pages;

namespace MajorOps.RunCards.Site.MkDocs;

/// <summary>Turns a catalog into a MkDocs project, with the site's pages at the same addresses.</summary>
internal static class MkDocsSite
{
    public static void Write(Catalog catalog, SiteFileWriter write)
    {
        var site = new SiteView(catalog);
        var pages = site.CreatePages();
        Parallelism.ForEach(pages.Count, index =>
        {
            var page = pages[index];
            WriteText(write, $"docs/{GetSourcePath(page)}", RenderMarkdown(page));
        });
        foreach (var asset in catalog.Assets)
            write($"docs/{asset.Address}", asset.File.ReadAllBytes());

        var styles = Theme.JoinStyles("tokens", "parts", "home", "mkdocs");
        var script = Theme.JoinScripts("dom", "windows", "levels", "card", "place", "checklist", "mkdocs");
        WriteText(write, "docs/theme/runcards.css", styles);
        WriteText(write, "docs/theme/runcards.js", script);
        WriteText(write, "mkdocs.yml", MkDocsConfig.Render(site.Settings.SiteName, pages));
    }

    /// <summary>The Markdown file under <c>docs/</c> that MkDocs publishes at the page's address.</summary>
    public static string GetSourcePath(Page page)
    {
        // MkDocs publishes x.md at x/index.html, except when x is one of its two names for an index.
        var folder = page.Address[..^"index.html".Length].TrimEnd('/');
        var name = Path.GetFileName(folder).ToLowerInvariant();
        if (name is "" or "index" or "readme")
            return Path.ChangeExtension(page.Address, ".md");

        return folder + ".md";
    }

    private static void WriteText(SiteFileWriter write, string path, string text) =>
        write(path, Encoding.UTF8.GetBytes(text));

    private static string RenderMarkdown(Page page)
    {
        var markdown = new MkDocsPageBuilder();
        markdown.AddHeading(level: 1, page.Title);
        switch (page)
        {
            case HomePage home:
                markdown.AddHtml(Html.Render(home.AgencyDirectory()));
                break;
            case GuidePage guide:
                markdown.AddBody(guide.Guide.Body.Html);
                break;
            case CardPage card:
                AddCard(markdown, card);
                break;
        }
        markdown.AddHtml($"<p class=\"aside\">Data as of {page.Site.DataAsOf}</p>");
        return markdown.ToString();
    }

    private static void AddCard(MkDocsPageBuilder markdown, CardPage card)
    {
        var description = Html.Escape(card.Description ?? "");
        var dispatchPanel = Html.Render(card.CreateDispatchPanel());
        markdown.AddHtml($"<p>{description}</p>\n{dispatchPanel}");

        var sections = card.Sections().ToList();
        AddSections(markdown, sections.Where(section => section.Column == Column.Urgent));
        markdown.AddBody(card.BodyHtml);
        AddSections(markdown, sections.Where(section => section.Column != Column.Urgent));
    }

    private static void AddSections(MkDocsPageBuilder markdown, IEnumerable<Section> sections)
    {
        foreach (var section in sections)
        {
            markdown.AddHeading(level: 2, section.Title, section.Id);
            markdown.AddHtml(Html.Render(section.Content));
        }
    }
}
