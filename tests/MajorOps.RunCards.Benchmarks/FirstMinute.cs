using System.Diagnostics;
using Microsoft.Playwright;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>From the home page to a phone number, with no network and a slow phone's processor.</summary>
internal static class FirstMinute
{
    private const int ProcessorSlowdown = 4;
    private const int Rounds = 7;

    public static async Task Measure(BenchmarkContext context)
    {
        var smallSite = Build(context, cardCount: 2);
        var largeSite = Build(context, cardCount: 1000);

        using var playwright = await Playwright.CreateAsync();
        await using var browser = await PhoneBrowser.Launch(playwright);

        // They take turns, so that a noisy machine slows both alike.
        var smallTimes = new List<double>();
        var largeTimes = new List<double>();
        for (var round = 0; round < Rounds; round++)
        {
            smallTimes.Add(await TimeOneCall(browser, smallSite));
            largeTimes.Add(await TimeOneCall(browser, largeSite));
        }

        Console.WriteLine(
            $"\nTo a phone number: {smallTimes.Median():0.00} s with 2 cards, {largeTimes.Median():0.00} s with 1,000"
        );
        context.Targets.AtMost("time with 1,000 cards", largeTimes.Median() / smallTimes.Median(), target: 2, "times");
    }

    private static string Build(BenchmarkContext context, int cardCount)
    {
        var root = context.CreateRepository($"first-minute-{cardCount}", cardCount);
        Shell.Run(root, context.ToolPath, "build");
        return Path.Join(root, "_site");
    }

    private static async Task<double> TimeOneCall(IBrowser browser, string site)
    {
        await using var phone = await browser.NewContextAsync(
            new() { ViewportSize = PhoneBrowser.Screen, Offline = true }
        );
        var page = await phone.NewPageAsync();
        var devTools = await phone.NewCDPSessionAsync(page);
        await devTools.SendAsync("Emulation.setCPUThrottlingRate", new() { ["rate"] = ProcessorSlowdown });

        var clock = Stopwatch.StartNew();
        await page.GotoAsync(new Uri(Path.Join(site, "index.html")).AbsoluteUri);
        await page.Keyboard.TypeAsync("app1n3 is down\n");
        await page.Locator("a.call[href^='tel:']").WaitForAsync();
        return clock.Elapsed.TotalSeconds;
    }
}
