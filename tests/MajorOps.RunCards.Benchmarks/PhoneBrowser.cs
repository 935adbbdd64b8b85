using Microsoft.Playwright;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>The machine's Chromium, and a phone's screen for it.</summary>
internal static class PhoneBrowser
{
    public static ViewportSize Screen { get; } = new() { Width = 390, Height = 844 };

    public static Task<IBrowser> Launch(IPlaywright playwright)
    {
        var path = Shell.Run(".", "which", "chromium").Trim();
        return playwright.Chromium.LaunchAsync(new BrowserTypeLaunchOptions { ExecutablePath = path });
    }
}
