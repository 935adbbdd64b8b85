using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Tests.Server;

/// <summary>Every kind of page of the demo, on narrow screens.</summary>
[Collection(nameof(Browser))]
public sealed class PhoneLayoutTests(Browser browser)
{
    // Addresses, ids and code may break anywhere. An ordinary word may not.
    private const string ListFaultsScript = """
        () => {
          document.querySelectorAll("details").forEach((details) => (details.open = true));
          document.querySelectorAll(".in-other-view").forEach((part) => part.classList.remove("in-other-view"));
          const faults = [];
          const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
          while (walker.nextNode()) {
            const node = walker.currentNode;
            if (node.parentElement.closest("pre, code, textarea, script") || !node.parentElement.checkVisibility()) continue;

            for (const word of node.data.matchAll(/(?<=^|\s)[A-Za-z]{2,16}(?=[.,:?]?(\s|$))/g)) {
              const range = new Range();
              range.setStart(node, word.index);
              range.setEnd(node, word.index + word[0].length);
              const lines = new Set([...range.getClientRects()].map((box) => Math.round(box.top)));
              if (lines.size > 1) faults.push(`broken word: ${word[0]}`);
            }
          }
          for (const tab of document.querySelectorAll(".tabs a, .jumps a")) {
            const box = tab.getBoundingClientRect();
            if (box.width === 0 || box.left < 0 || box.right > innerWidth + 1) faults.push(`hidden tab: ${tab.textContent}`);
          }
          if (document.documentElement.scrollWidth > innerWidth) faults.push("scrolls sideways");
          return faults;
        }
        """;

    private const string ListLinksScript = "[...document.links].map((link) => link.href.split('#')[0])";

    [SkippableFact]
    public async Task No_page_has_a_broken_word_or_a_hidden_tab()
    {
        Programs.Need("chromium", "chromium-browser", "google-chrome");
        using var folder = new Workspace();
        string[] command = [.. Programs.Tool, "demo", "--urls", "http://127.0.0.1:0"];
        using var demo = Programs.Start(folder.Root, command, ("TMPDIR", folder[".."]));
        try
        {
            var root = (await demo.StandardOutput.ReadLineAsync())!.Split(' ')[^1];
            var signInLink = (await demo.StandardOutput.ReadLineAsync())!.Split(' ')[^1];
            await using var tab = await browser.Open(signInLink, realClock: true);

            // This one has teams that are due, and a severity below its card's level.
            using var api = new Client(root, (await demo.StandardOutput.ReadLineAsync())!.Split(' ')[^1], "");
            await api.Create(
                "incidents",
                new
                {
                    title = "No sign-in",
                    agency = "platform-eng",
                    system = "Identity",
                    severity = "High",
                }
            );

            var faultsByPage = await Crawl(tab, root);
            Assert.True(faultsByPage.Count > 30, string.Join('\n', faultsByPage.Keys));
            var faults = faultsByPage.SelectMany(page => page.Value.Select(fault => $"{page.Key}: {fault}")).ToList();
            Assert.True(faults.Count == 0, string.Join('\n', faults));
        }
        finally
        {
            demo.Kill();
            await demo.WaitForExitAsync();
        }
    }

    [SkippableFact]
    public async Task The_check_finds_a_broken_word_and_a_hidden_tab()
    {
        await using var tab = await browser.Open("about:blank");
        await tab.Page.SetContentAsync(
            """
            <p style="width: 2em; overflow-wrap: anywhere">Acknowledged</p>
            <nav class="tabs" style="overflow: auto; white-space: nowrap"><a style="margin-left: 400px">Cards</a></nav>
            """
        );
        var faults = await tab.Page.EvaluateAsync<string[]>(ListFaultsScript);
        Assert.Equal(["broken word: Acknowledged", "hidden tab: Cards"], faults);
    }

    /// <summary>Follows every link, but to no more than a few pages of each kind.</summary>
    private static async Task<Dictionary<string, List<string>>> Crawl(Tab tab, string root)
    {
        const int PagesOfEachKind = 3;
        var faultsByPage = new Dictionary<string, List<string>>();
        var waiting = new Queue<string>([$"{root}/index.html", $"{root}/console/incidents", $"{root}/console/posture"]);
        while (waiting.TryDequeue(out var url))
        {
            var visits = faultsByPage.Keys.Count(visited => GetKind(visited) == GetKind(url));
            if (faultsByPage.ContainsKey(url) || visits == PagesOfEachKind)
                continue;

            await tab.Page.GotoAsync(url);
            faultsByPage[url] = await ListFaults(tab);

            var links = await tab.Page.EvaluateAsync<string[]>(ListLinksScript);
            foreach (var link in links.Where(link => IsPage(link, root)))
                waiting.Enqueue(link);
        }
        return faultsByPage;
    }

    private static async Task<List<string>> ListFaults(Tab tab)
    {
        var faults = new List<string>();
        foreach (var width in new[] { 360, 390 })
        {
            await tab.Page.SetViewportSizeAsync(width, 740);
            faults.AddRange(await tab.Page.EvaluateAsync<string[]>(ListFaultsScript));
        }
        return [.. faults.Distinct()];
    }

    private static bool IsPage(string link, string root) =>
        link.StartsWith(root, StringComparison.Ordinal) && !link.Contains("/api/") && !link.Contains("/swagger");

    private static string GetKind(string url) =>
        Regex.Replace(url, @"\?.*|INC-\d+|[0-9A-Z]{26}|(?<=/agencies/)[^/]+", "");
}
