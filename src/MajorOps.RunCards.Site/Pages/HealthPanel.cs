using System.Globalization;
using MajorOps.RunCards.Site.Templates;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;
using Microsoft.AspNetCore.Html;
using RazorSlices;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>A card's health. With <paramref name="Root"/>, the way to the server's pages, it is live; without, it is the last known state.</summary>
internal sealed record HealthPanel(
    CardHealth Health,
    string? Root = null,
    IReadOnlyDictionary<string, ResponsePlot>? Plots = null
)
{
    /// <summary>Where the server puts the live panel into a built page, each time that it is asked for.</summary>
    public const string Place = "<!--health-->";

    public static HtmlString Badge(MonitorState monitor) =>
        Badge(monitor.IsPaused ? null : monitor.Status, monitor.IsPaused ? "Paused" : "No check yet");

    public static HtmlString Badge(CheckStatus? status, string otherwise = "")
    {
        var (band, text) = status switch
        {
            CheckStatus.Up => ("Green", "Up"),
            CheckStatus.Down => ("Critical", "Down"),
            CheckStatus.Warning => ("Amber", "Expiring"),
            _ => ("Pending", status is null ? otherwise : "Not checked"),
        };
        return new($"<span class=\"score\" data-band=\"{band}\">{text}</span>");
    }

    /// <summary>Without the words that its badge already says.</summary>
    public static string? ReasonOf(MonitorState monitor) =>
        monitor.IsPaused ? null : monitor.Reason?.Replace("Not checked: ", "");

    public RazorSlice Rows() => new Templates_Health { Model = this };

    public RazorSlice OnCard() => new Templates_LiveHealth { Model = this };
}

/// <summary>Response times as bars, oldest on the left. A failure is a full red bar.</summary>
internal sealed record ResponsePlot(IReadOnlyList<(DateTimeOffset At, CheckStatus Status, int? Time)> Checks)
{
    public const int Usual = 60;

    public int Slowest => Checks.Max(check => check.Status == CheckStatus.Down ? null : check.Time) ?? 0;

    public int Slots => Math.Max(Usual, Checks.Count);

    public int Failures => Checks.Count(check => check.Status == CheckStatus.Down);

    public string Path(bool isDown) =>
        string.Concat(
            Checks
                .Index()
                .Where(it => it.Item.Status != CheckStatus.NotChecked && it.Item.Status == CheckStatus.Down == isDown)
                .Select(it =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"M{Slots - Checks.Count + it.Index} 100h.75v-{(isDown ? 100 : Math.Max(6, 90 * (it.Item.Time ?? 0) / Math.Max(1, Slowest)))}h-.75z"
                    )
                )
        );

    public string InWords() =>
        $"Since {Prose.Time(Checks[0].At)} UTC: {(Failures == 0 ? "none" : Failures)} failed{(Slowest > 0 ? $", slowest {Slowest} ms" : "")}";

    public RazorSlice Figure() => new Templates_ResponsePlot { Model = this };
}
