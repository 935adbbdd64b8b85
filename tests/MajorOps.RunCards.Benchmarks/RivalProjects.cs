namespace MajorOps.RunCards.Benchmarks;

/// <summary>The files that make a card repository a Hugo project and a MkDocs project too.</summary>
internal static class RivalProjects
{
    // Hugo shows the same fields and git date as runcards, and builds nothing that runcards does not.
    private const string HugoConfig = """
        baseURL = "/"
        contentDir = "runcards"
        enableGitInfo = true
        disableAliases = true
        disableKinds = ["taxonomy", "term", "RSS", "sitemap", "section"]
        """;

    private const string HugoHomeLayout =
        "<ul>{{ range .Site.RegularPages }}"
        + """<li><a href="{{ .RelPermalink }}">{{ .Params.name }}</a>"""
        + "{{ range .Params.systems }} {{ .name }}{{ end }}</li>"
        + "{{ end }}</ul>";

    private const string HugoCardLayout =
        "<!DOCTYPE html><title>{{ .Params.name }}</title><h1>{{ .Params.name }}</h1>"
        + "<p>{{ .Params.shortDescription }} {{ .Params.defaultAlarmLevel }}</p>\n"
        + "<ol>{{ range .Params.contacts }}"
        + """<li>{{ .role }} {{ .team }} <a href="tel:{{ .phone }}">{{ .phone }}</a> {{ .email }}</li>"""
        + "{{ end }}</ol>\n"
        + "<ul>{{ range .Params.systems }}<li>{{ .name }} {{ .alarmLevel }}</li>{{ end }}"
        + "{{ range .Params.windows }}<li>{{ .name }} {{ .days }}</li>{{ end }}</ul>\n"
        + "{{ .Content }}<p>Updated {{ .GitInfo.AuthorDate }}</p>";

    // MkDocs has no git dates without a plug-in, and would list every card on every page without a nav.
    private const string MkDocsConfig = """
        site_name: Race
        docs_dir: runcards
        nav: [agencies/agency-0.md]
        """;

    public static void Write(string root)
    {
        Directory.CreateDirectory(Path.Join(root, "layouts/_default"));
        File.WriteAllText(Path.Join(root, "config.toml"), HugoConfig);
        File.WriteAllText(Path.Join(root, "layouts/index.html"), HugoHomeLayout);
        File.WriteAllText(Path.Join(root, "layouts/_default/single.html"), HugoCardLayout);
        File.WriteAllText(Path.Join(root, "mkdocs.yml"), MkDocsConfig);
    }
}
