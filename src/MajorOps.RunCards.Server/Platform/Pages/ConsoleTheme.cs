using MajorOps.RunCards.Site;

namespace MajorOps.RunCards.Server.Platform.Pages;

/// <summary>The styles and scripts that console pages load beside the site's own.</summary>
internal static class ConsoleTheme
{
    public static ThemeFile[] Files { get; } =
    [
        new("theme/console.css", Theme.JoinStyles("console", "incidents", "fireground", "kpis")),
        new(
            "theme/console.js",
            Theme.JoinScripts("dom", "console", "views", "timers", "drafts", "live", "send", "notes")
        ),
    ];
}
