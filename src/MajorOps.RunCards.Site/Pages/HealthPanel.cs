using MajorOps.RunCards.Site.Templates;
using MajorOps.RunCards.TeamCards;
using Microsoft.AspNetCore.Html;
using RazorSlices;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>A card's health: live on the server's pages, and as last known in a build.</summary>
/// <param name="Health">The card's monitors and dead links.</param>
/// <param name="Root">The path from the page to the server's root. Null when the panel is not live.</param>
/// <param name="Plots">Response times, by monitor id.</param>
internal sealed record HealthPanel(
    CardHealth Health,
    string? Root = null,
    IReadOnlyDictionary<string, ResponsePlot>? Plots = null
)
{
    /// <summary>Where the server puts the live panel into a built page, each time that it is asked for.</summary>
    public const string Placeholder = "<!--health-->";

    public static HtmlString Badge(MonitorState monitor)
    {
        if (monitor.IsPaused)
            return CreateBadge("Pending", "Paused");

        return Badge(monitor.Status, otherwise: "No check yet");
    }

    public static HtmlString Badge(CheckStatus? status, string otherwise = "") =>
        status switch
        {
            CheckStatus.Up => CreateBadge("Green", "Up"),
            CheckStatus.Down => CreateBadge("Critical", "Down"),
            CheckStatus.Warning => CreateBadge("Amber", "Expiring"),
            null => CreateBadge("Pending", otherwise),
            _ => CreateBadge("Pending", "Not checked"),
        };

    /// <summary>The reason for a monitor's state, without the words that its badge already says.</summary>
    public static string? ReasonOf(MonitorState monitor) =>
        monitor.IsPaused ? null : monitor.Reason?.Replace("Not checked: ", "");

    public string? GetMonitorLink(MonitorState monitor) => Root is null ? null : $"{Root}console/monitors/{monitor.Id}";

    public RazorSlice CreateRows() => new Templates_Health { Model = this };

    /// <summary>The rows as a section of a card's page, with a button that checks now.</summary>
    public RazorSlice CreateCardSection() => new Templates_LiveHealth { Model = this };

    private static HtmlString CreateBadge(string band, string text) =>
        new($"<span class=\"score\" data-band=\"{band}\">{text}</span>");
}
