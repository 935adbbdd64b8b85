using System.Text;
using MajorOps.RunCards.Site.Pages;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Site.MkDocs;

/// <summary>Writes <c>mkdocs.yml</c>: the site's name, the fixed settings and the navigation.</summary>
internal static class MkDocsConfig
{
    public static string Render(string siteName, List<Page> pages)
    {
        var yaml = new StringBuilder();
        yaml.Append("site_name: " + QuoteTitle(siteName) + "\n");
        yaml.Append(Theme.Files.Text("mkdocs.yml"));
        AppendNavigation(yaml, pages);
        return yaml.ToString();
    }

    private static void AppendNavigation(StringBuilder yaml, List<Page> pages)
    {
        yaml.Append("nav:\n");
        yaml.Append("  - Home: index.md\n");

        var groups = pages.Where(page => page is not HomePage).GroupBy(GetGroupTitle);
        foreach (var group in groups)
        {
            yaml.Append("  - " + group.Key + ":\n");
            foreach (var page in group)
            {
                var title = QuoteTitle(page.Title);
                var path = Quote(MkDocsSite.GetSourcePath(page));
                yaml.Append("      - " + title + ": " + path + "\n");
            }
        }
    }

    private static string GetGroupTitle(Page page) =>
        page switch
        {
            CardPage { Tier: 1 } => "Agencies",
            CardPage { Tier: 2 } => "System classes",
            CardPage { Tier: 3 } => "Applications",
            _ => "Guides",
        };

    // Themes write titles unescaped, and Material undoes any escaping,
    // so markup characters are replaced with look-alikes.
    private static string QuoteTitle(string title)
    {
        var safeTitle = TextNormaliser
            .OneLine(title)
            .Replace("&", "&amp;")
            .Replace('<', '‹')
            .Replace('>', '›')
            .Replace('"', '”');
        return Quote(safeTitle);
    }

    private static string Quote(string text) => "'" + text.Replace("'", "''") + "'";
}
