using AngleSharp.Html.Parser;

namespace MajorOps.RunCards.Tests.Site;

[Collection(nameof(Browser))]
public sealed class ExportTests(Browser browser) : IDisposable
{
    private const string Payload =
        "</title></script><img src=x onerror=alert(1)> \" onfocus=alert(1) \" {: onclick=alert(1) } [x](javascript:alert(1)) `{{ 7*7 }}`";

    private readonly Workspace _repo = Workspace.WithCases();

    public void Dispose() => _repo.Dispose();

    private async Task<string> Build(string theme, params string[] options)
    {
        if (theme == "html")
        {
            (await _repo.Run(["build", "--out", "../html", .. options])).Succeeded();
            return "../html";
        }
        var mkdocs = Programs.Need("mkdocs");
        Programs.Require(
            Programs.Run(_repo.Root, [mkdocs, "build", "--help"]).Out.Contains(theme),
            $"MkDocs has no {theme} theme."
        );
        (await _repo.Run(["build", "--format", "mkdocs", "--out", "../export", .. options])).Succeeded();
        _repo.Edit("../export/mkdocs.yml", "  name: mkdocs", $"  name: {theme}");
        Programs.Run(_repo["../export"], [mkdocs, "build", "--strict"]).Succeeded();
        return "../export/site";
    }

    [SkippableTheory]
    [InlineData("mkdocs")]
    [InlineData("material")]
    public async Task MkDocs_builds_the_same_pages_at_the_same_addresses(string theme)
    {
        var (ours, theirs) = (await Build("html", "--root", Project.Root), await Build(theme, "--root", Project.Root));
        var pages = _repo.Files(ours).Keys.Where(IsPage).ToList();
        Assert.Equal(pages, _repo.Files(theirs).Keys.Where(IsPage));
        foreach (var page in pages)
        {
            var links = new HtmlParser()
                .ParseDocument(_repo.Read($"{theirs}/{page}"))
                .QuerySelectorAll(":is(.rc, .rc-text) :is(a, img)")
                .Select(link => link.GetAttribute("href") ?? link.GetAttribute("src")!);
            Assert.All(
                links
                    .Select(link => new Uri(new Uri(_repo[$"{theirs}/{page}"]), link.Split('#')[0]))
                    .Where(uri => uri.IsFile),
                uri => Assert.True(File.Exists(uri.LocalPath), uri.ToString())
            );
        }

        await using var host = await StaticHost.Start(_repo[theirs]);
        await using var tab = await browser.Open(host.Url + "agencies/finance/", now: Project.At("2027-02-17T20:00Z"));
        await tab.Expect(".notice.window").ToContainTextAsync("Payroll run");
        await tab.Expect("h2#first-five-minutes").ToBeVisibleAsync();
        await tab.Expect(".admonition.danger").ToBeVisibleAsync();
        Assert.All(tab.Requests, url => Assert.StartsWith(host.Url, url));

        static bool IsPage(string path) => path.EndsWith("index.html", StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("html")]
    [InlineData("mkdocs")]
    [InlineData("material")]
    public async Task Card_text_stays_text_in_every_field(string theme)
    {
        var card = Project.Accounting.Replace("HR Systems", "Finance Systems");
        foreach (
            var value in new[]
            {
                "Accounting & Finance",
                "Pays staff, bills customers and closes the books.",
                "Finance systems on-call",
                "Finance Systems",
                "\"+1 312 555 0142\"",
                "https://oncall.example/finance-systems",
                "Customers cannot pay",
                "Year-end close",
                "accounts payable",
                "receipts",
            }
        )
            card = card.Replace(value, $"'{Payload}'");
        var body =
            $"\n## {Payload.Replace("<", "&lt;").Replace("[", "\\[")}\n\n### Below\n\n- item\n\n    ```\n    <script>alert(1)</script>\n    ```\n\n````\n```{{ .x onclick=alert(1) }}\ntext\n```\n````\n\n{Payload}\n";
        _repo
            .Write(
                Workspace.AccountingPath,
                card + body.Replace("<img src=x", "<img src=\"data:image/png;base64,AA==\"")
            )
            .Write("runcards.yml", $"siteName: '{Payload}'")
            .Write("runcards/pages/index/readme.md", $"---\ntitle: '{Payload}'\n---\nText")
            .Commit("2026-12-01", Payload);

        string[] texts =
        [
            "PayBridge",
            "HR Systems",
            "Identity",
            "Finance director",
            "finance-systems-primary",
            "Severity A",
            "4 hours",
            "BankFileUploadStalled",
            "A test payslip opens.",
            "Finance systems on-call on the bridge.",
        ];
        _repo.Write(
            "runcards/snapshot.json",
            InMemory.Snapshot(_repo.Report().Card(), json =>
                texts.Aggregate(json, (edited, text) =>
                    edited.Replace($"\"{text}\"", System.Text.Json.JsonSerializer.Serialize(Payload))
                )
            )
        );

        var site = await Build(theme);
        Assert.Contains("alert(1)", _repo.Read($"{site}/cards/01J00000000000000000000003/index.html"));
        foreach (
            var (path, html) in _repo.Files(site).Where(file => file.Key.EndsWith(".html", StringComparison.Ordinal))
        )
        {
            var page = new HtmlParser().ParseDocument(html);
            Assert.DoesNotContain(page.All.SelectMany(element => element.Attributes), attribute =>
                attribute.Value.Contains("alert(1)")
                && (
                    attribute.Name.StartsWith("on", StringComparison.Ordinal)
                    || attribute.Value.StartsWith("javascript", StringComparison.Ordinal)
                )
            );
            Assert.DoesNotContain(page.Scripts, script => script.Text.Contains("alert(1)"));
        }

        await using var host = await StaticHost.Start(_repo[site]);
        await using var tab = await browser.Open(host.Url + "agencies/accounting/", now: Project.At("2027-01-05"));
        await tab.Expect("main h1, [role=main] h1").ToContainTextAsync(Payload);
        await tab.Expect(".notice.window").ToContainTextAsync(Payload);
    }
}
