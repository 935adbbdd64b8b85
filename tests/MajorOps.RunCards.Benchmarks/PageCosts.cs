using System.IO.Compression;
using Microsoft.Playwright;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>What a reader pays: the bytes of a card's page, and the wait after a keystroke.</summary>
internal static class PageCosts
{
    // From the input event until the results are in the page and laid out.
    private const string TimeKeystrokeScript = """
        async (text) => {
          await new Promise(requestAnimationFrame);
          const box = document.querySelector("#_search");
          const results = document.querySelector(".results");
          const changes = { subtree: true, childList: true, attributes: true };
          const answered = new Promise((resolve) => new MutationObserver(resolve).observe(results, changes));
          const start = performance.now();
          box.value = text;
          box.dispatchEvent(new Event("input"));
          await answered;
          results.getBoundingClientRect();
          return performance.now() - start;
        }
        """;

    private static readonly string[] Queries =
    [
        "something is wrong with paymnt 512",
        "app77n3",
        "s",
        "warehouse routing",
    ];

    public static async Task Measure(string site, Targets targets)
    {
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await PhoneBrowser.Launch(playwright);
        var page = await browser.NewPageAsync(new BrowserNewPageOptions { ViewportSize = PhoneBrowser.Screen });

        await MeasureCardSize(page, site, targets);
        await MeasureKeystrokes(page, site, targets);
    }

    private static async Task MeasureCardSize(IPage page, string site, Targets targets)
    {
        var loadedFiles = new HashSet<string>();
        page.Request += (_, request) => loadedFiles.Add(new Uri(request.Url).LocalPath);
        await Open(page, Path.Join(site, "agencies/agency-500/index.html"));

        var kilobytes = loadedFiles.Sum(GetGzippedSize) / 1000.0;
        targets.Under("a card's page with all that it loads, gzipped", kilobytes, target: 100, "KB");
    }

    private static async Task MeasureKeystrokes(IPage page, string site, Targets targets)
    {
        await Open(page, Path.Join(site, "index.html"));

        var waits = new List<double>();
        foreach (var query in Queries)
        {
            for (var length = 1; length <= query.Length; length++)
            {
                var milliseconds = await page.EvaluateAsync<double>(TimeKeystrokeScript, query[..length]);
                waits.Add(milliseconds);
            }
        }

        var resultCount = await page.Locator(".result").CountAsync();
        if (resultCount == 0)
            throw new InvalidOperationException("The search found nothing, so its times mean nothing.");

        var label = $"slowest of {waits.Count} keystrokes (median {waits.Median():0.#} ms)";
        targets.Under(label, waits.Max(), target: 50, "ms");
    }

    private static async Task Open(IPage page, string file)
    {
        var options = new PageGotoOptions { WaitUntil = WaitUntilState.NetworkIdle };
        await page.GotoAsync(new Uri(file).AbsoluteUri, options);
    }

    private static long GetGzippedSize(string path)
    {
        using var compressed = new MemoryStream();
        using (var gzip = new GZipStream(compressed, CompressionLevel.Optimal, leaveOpen: true))
            gzip.Write(File.ReadAllBytes(path));
        return compressed.Length;
    }
}
