using System.IO.Compression;
using Microsoft.Playwright;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>What a reader pays: the bytes of a card's page, and the wait after a keystroke.</summary>
internal static class PageCosts
{
    private static readonly string[] Queries =
    [
        "something is wrong with paymnt 512",
        "app77n3",
        "s",
        "warehouse routing",
    ];

    // From the input event until the results are in the page and laid out.
    private const string Keystroke = """
        async (text) => {
          await new Promise(requestAnimationFrame);
          const box = document.querySelector("#_search");
          const answered = new Promise((resolve) => new MutationObserver(resolve).observe(document.querySelector(".results"), { subtree: true, childList: true, attributes: true }));
          const start = performance.now();
          box.value = text;
          box.dispatchEvent(new Event("input"));
          await answered;
          document.querySelector(".results").getBoundingClientRect();
          return performance.now() - start;
        }
        """;

    public static async Task Measure(string site, Targets targets)
    {
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = Shell.Run(".", "which", "chromium").Trim() }
        );
        var page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 390, Height = 844 },
            }
        );

        var loaded = new HashSet<string>();
        page.Request += (_, request) => loaded.Add(new Uri(request.Url).LocalPath);
        await page.GotoAsync(
            new Uri(Path.Join(site, "agencies/agency-500/index.html")).AbsoluteUri,
            new() { WaitUntil = WaitUntilState.NetworkIdle }
        );
        targets.Under("a card's page with all that it loads, gzipped", loaded.Sum(Gzipped) / 1000.0, 100, "KB");

        await page.GotoAsync(
            new Uri(Path.Join(site, "index.html")).AbsoluteUri,
            new() { WaitUntil = WaitUntilState.NetworkIdle }
        );
        var waits = new List<double>();
        foreach (var query in Queries)
        {
            for (var typed = 1; typed <= query.Length; typed++)
                waits.Add(await page.EvaluateAsync<double>(Keystroke, query[..typed]));
        }
        if (await page.Locator(".result").CountAsync() == 0)
            throw new InvalidOperationException("The search found nothing, so its times mean nothing.");
        targets.Under(
            $"slowest of {waits.Count} keystrokes (median {waits.Order().ElementAt(waits.Count / 2):0.#} ms)",
            waits.Max(),
            50,
            "ms"
        );
    }

    private static long Gzipped(string path)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
            gzip.Write(File.ReadAllBytes(path));
        return packed.Length;
    }
}
