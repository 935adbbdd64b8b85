using AngleSharp.Html.Parser;

namespace MajorOps.RunCards.Tests.Core;

public class BodyTests
{
    private static Catalogs.CatalogReport With(string markdown, params (string, string)[] others) =>
        InMemory.Accounting($"{Project.Accounting}\n{markdown}\n", others);

    [Fact]
    public Task The_dialect_renders_as_pinned()
    {
        var report = With(
            """
            # A first-level heading

            #### A skipped level

            ??? tip "Folded, with `code`"
                - one
                - [x] two [x]

                !!! danger
                    Nested.

            ???+ note
                Open.

            !!! quote ""
                No title.

            > [!WARNING]
            > As on GitHub.

            Connect to <hostname> with <kbd>Ctrl</kbd>,<br>then see https://wiki.example/a and ~~this~~.[^1]

            <details><summary>Raw</summary>

            | | Right |
            |---|--:|
            | a | 1 |

            </details>

            <!-- not shown -->

            [^1]: A footnote.
            """
        );
        Assert.Empty(report.Findings);
        return Verify(report.Card().Body.Html, "html");
    }

    public static TheoryData<string> Hostile =>
        [
            "<script>alert(1)</script>",
            "Text <script>alert(1)</script> more",
            "<img src=x onerror=alert(1)>",
            "<details open ontoggle=alert(1)>x</details>",
            "<svg><script>alert(1)</script></svg>",
            "<iframe srcdoc='<script>alert(1)</script>'></iframe>",
            "<style>body{background:url(https://other.example/alert(1))}</style>",
            "<p style=\"background:url(https://other.example/alert(1))\">x</p>",
            "<form action=javascript:alert(1)><button>x</button></form>",
            "<a href=\"java&#9;script:alert(1)\">x</a>",
            "<meta http-equiv=refresh content='0;url=javascript:alert(1)'>",
            "<math><mtext><table><mglyph><style><img src=x onerror=alert(1)>",
            "[x](javascript:alert(1))",
            "[x](JaVaScRiPt&#58;alert(1))",
            "[x](<java\tscript:alert(1)>)",
            "[x][r]\n\n[r]: vbscript:alert(1)",
            "<javascript:alert(1)>",
            "![x](data:text/html,alert(1))",
            "!!! note \"<img src=x onerror=alert(1)>\"\n    Text",
        ];

    [Theory]
    [MemberData(nameof(Hostile))]
    public void Anything_that_could_run_is_left_out_with_a_warning(string markdown)
    {
        var report = With(markdown);
        Assert.Contains("RC2010", report.Codes());
        Assert.DoesNotContain("alert(1)", report.Card().Body.Html);
    }

    [Theory]
    [InlineData("<!-- old note ->")]
    [InlineData("<script>")]
    [InlineData("<div>\n<textarea>\n</div>")]
    [InlineData("Fill in <template> here.")]
    [InlineData("select * from <table>")]
    [InlineData("Dial <code> then wait.")]
    public void Html_that_is_never_closed_does_not_take_the_rest_of_the_card(string markdown)
    {
        var report = With($"{markdown}\n\n## Then\n\nCall the controller.");
        Assert.Equal(["RC2010"], report.Codes());
        Assert.EndsWith("<h2 id=\"then\">Then</h2>\n<p>Call the controller.</p>\n", report.Card().Body.Html);
    }

    [Fact]
    public void An_admonitions_title_needs_no_quotes() =>
        Assert.Contains(
            "admonition-title\">Mind the cut-off!</p>",
            With("!!! warning Mind the cut-off!\n    Text").Card().Body.Html
        );

    [Fact]
    public void What_is_left_out_is_reported_at_its_place() =>
        Assert.Equal(
            [new(65, 6), new(66, 1)],
            With("<div>\n  <b onclick=x>a</b>\n<script>b</script>\n</div>")
                .Findings.Select(finding => finding.Position)
                .ToList<Findings.Position>()
        );

    [Fact]
    public void Attributes_in_braces_and_code_stay_text()
    {
        var report = With("## Title {onclick=alert(1)}\n\n`<script>`\n\n```\"><script>\n<script>\n```");
        Assert.Empty(report.Findings);
        Assert.Empty(new HtmlParser().ParseDocument(report.Card().Body.Html).QuerySelectorAll("script, [onclick]"));
    }

    [Theory]
    [InlineData("![Map](https://maps.example/a.png)")]
    [InlineData("![Map](//maps.example/a.png)")]
    [InlineData("<img alt=Map src=\"https://maps.example/a.png\">")]
    public void An_image_on_another_host_becomes_a_link(string markdown)
    {
        var report = With(markdown);
        Assert.Equal(["RC2011"], report.Codes());
        Assert.Contains("<a href=\"https://maps.example/a.png\">Map</a>", report.Card().Body.Html);
        Assert.DoesNotContain("<img", report.Card().Body.Html);
    }

    [Theory]
    [InlineData("[x](../pages/how to.md)", null)]
    [InlineData("[x](<../pages/how to.md#q--a>)", "../../pages/how%20to/index.html#q-a")]
    [InlineData("[x](/runcards/pages/how%20to.md#Q-A_1)", "../../pages/how%20to/index.html#q-a-1")]
    [InlineData("<a href=\"platform-eng.md\">x</a>", "../../agencies/platform-eng/index.html")]
    [InlineData("<a name=\"My Spot\"></a>[x](#my-spot)", "#my-spot")]
    [InlineData("[x](img/map.png)", "../../agencies/img/map.png")]
    public void Links_lead_to_the_pages_address(string markdown, string? href)
    {
        var report = With(
            markdown,
            ("runcards/pages/how to.md", "---\nlayout: [anything\n---\n## Q & A\n## Q & A"),
            ("runcards/agencies/img/map.png", "png")
        );
        Assert.Empty(report.Findings);
        Assert.Equal(
            href,
            new HtmlParser()
                .ParseDocument(report.Card().Body.Html)
                .QuerySelectorAll("a")
                .FirstOrDefault(link => link.TextContent == "x")
                ?.GetAttribute("href")
        );
    }

    [Theory]
    [InlineData("<svg xmlns='http://www.w3.org/2000/svg'><rect/></svg>", true)]
    [InlineData("<svg xmlns='http://www.w3.org/2000/svg' onload='alert(1)'/>", false)]
    [InlineData("<svg xmlns='http://www.w3.org/2000/svg'><script>alert(1)</script></svg>", false)]
    [InlineData("<svg xmlns='http://www.w3.org/2000/svg'><a href='javascript:alert(1)'/></svg>", false)]
    public void An_svg_with_a_script_is_not_published(string svg, bool published)
    {
        var report = With("![x](a.svg)", ("runcards/agencies/a.svg", svg));
        Assert.Equal(published ? [] : ["RC2010"], report.Codes());
        Assert.Equal(published, report.Catalog.Assets.Count == 1);
    }

    [Theory]
    [InlineData("---\ntitle: From the top\n---\nText", "From the top")]
    [InlineData("# From the heading\nText", "From the heading")]
    [InlineData("Text", "Bridge rules")]
    public void A_guide_finds_its_title(string text, string title) =>
        Assert.Equal(title, Assert.Single(With("", ("runcards/pages/bridge-rules.md", text)).Catalog.Guides).Title);
}
