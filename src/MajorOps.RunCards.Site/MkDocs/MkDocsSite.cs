using System.Text;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Pages;

namespace MajorOps.RunCards.Site.MkDocs;

/// <summary>A catalog in, a MkDocs project out, with the same pages at the same addresses.</summary>
internal static class MkDocsSite
{
    public static void Write(Catalog catalog, WriteFile write)
    {
        var site = new SiteView(catalog);
        var pages = site.Pages().ToList();
        Cores.Each(pages.Count, index => WriteText($"docs/{SourcePath(pages[index])}", Markdown(pages[index])));
        foreach (var asset in catalog.Assets)
            write($"docs/{asset.Address}", asset.File.ReadAllBytes());

        WriteText("docs/theme/runcards.css", Theme.Css("tokens", "parts", "home", "mkdocs"));
        WriteText("docs/theme/runcards.js", Theme.Js("dom", "windows", "levels", "card", "checklist", "mkdocs"));
        WriteText(
            "mkdocs.yml",
            $"site_name: {MkDocsText.Title(site.Settings.SiteName)}\n{Theme.Files.Text("mkdocs.yml")}{Navigation(pages)}"
        );

        void WriteText(string path, string text) => write(path, Encoding.UTF8.GetBytes(text));
    }

    // MkDocs publishes x.md at x/index.html, except when x is one of its two names for an index.
    private static string SourcePath(Page page)
    {
        var folder = page.Address[..^"index.html".Length].TrimEnd('/');
        return Path.GetFileName(folder).ToLowerInvariant() is "" or "index" or "readme"
            ? Path.ChangeExtension(page.Address, ".md")
            : folder + ".md";
    }

    private static string Navigation(List<Page> pages)
    {
        var yaml = new StringBuilder("nav:\n  - Home: index.md\n");
        foreach (
            var group in pages
                .Where(page => page is not HomePage)
                .GroupBy(page => page is CardPage card ? card.Tier : 0)
        )
        {
            yaml.Append("  - ")
                .Append(
                    group.Key switch
                    {
                        1 => "Agencies",
                        2 => "System classes",
                        3 => "Applications",
                        _ => "Guides",
                    }
                )
                .Append(":\n");
            foreach (var page in group)
                yaml.Append("      - ")
                    .Append(MkDocsText.Title(page.Title))
                    .Append(": ")
                    .Append(MkDocsText.Quoted(SourcePath(page)))
                    .Append('\n');
        }
        return yaml.ToString();
    }

    private static string Markdown(Page page)
    {
        var text = new MkDocsText();
        text.Heading(1, page.Title);
        switch (page)
        {
            case HomePage home:
                text.Part(Html.Render(home.Browser()));
                break;
            case GuidePage guide:
                text.Body(guide.Guide.Body.Html);
                break;
            case CardPage card:
                text.Part($"<p>{Html.Escape(card.Description ?? "")}</p>\n{Html.Render(card.Dispatch())}");
                var sections = card.Sections().ToLookup(section => section.Column == Column.Urgent);
                Add(sections[true]);
                text.Body(card.BodyHtml);
                Add(sections[false]);
                break;
        }
        text.Part($"<p class=\"aside\">Data as of {page.Site.TakenAt}</p>");
        return text.ToString();

        void Add(IEnumerable<Section> sections)
        {
            foreach (var section in sections)
            {
                text.Heading(2, section.Title, section.Id);
                text.Part(Html.Render(section.Content));
            }
        }
    }
}
