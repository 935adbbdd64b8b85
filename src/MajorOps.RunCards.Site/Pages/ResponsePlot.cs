using System.Globalization;
using System.Text;
using MajorOps.RunCards.Site.Templates;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Site.Pages;

internal sealed record PlottedCheck(DateTimeOffset At, CheckStatus Status, int? Time);

/// <summary>Response times as bars, oldest on the left. A failure is a full red bar.</summary>
internal sealed record ResponsePlot(IReadOnlyList<PlottedCheck> Checks)
{
    /// <summary>How many checks a plot has room for, unless it is given more.</summary>
    public const int DefaultCheckCount = 60;

    public const int Height = 100;

    private const int SlowestBarHeight = 90;
    private const int MinBarHeight = 6;

    /// <summary>Each check takes one unit.</summary>
    public int Width => Math.Max(DefaultCheckCount, Checks.Count);

    /// <summary>The SVG path of the bars of checks that got an answer.</summary>
    public string DrawResponses()
    {
        var path = new StringBuilder();
        var slowestTime = Math.Max(1, GetSlowestTime());
        foreach (var (index, check) in Checks.Index())
        {
            if (check.Status is CheckStatus.Down or CheckStatus.NotChecked)
                continue;

            var height = SlowestBarHeight * (check.Time ?? 0) / slowestTime;
            AppendBar(path, index, Math.Max(MinBarHeight, height));
        }
        return path.ToString();
    }

    /// <summary>The SVG path of the bars of checks that failed.</summary>
    public string DrawFailures()
    {
        var path = new StringBuilder();
        foreach (var (index, check) in Checks.Index())
        {
            if (check.Status == CheckStatus.Down)
                AppendBar(path, index, Height);
        }
        return path.ToString();
    }

    public string Describe()
    {
        var failureCount = Checks.Count(check => check.Status == CheckStatus.Down);
        var failures = failureCount == 0 ? "none" : $"{failureCount}";
        var summary = $"Since {Prose.Time(Checks[0].At)} UTC: {failures} failed";

        var slowestTime = GetSlowestTime();
        return slowestTime > 0 ? $"{summary}, slowest {slowestTime} ms" : summary;
    }

    public RazorSlice CreateSlice() => new Templates_ResponsePlot { Model = this };

    private int GetSlowestTime()
    {
        var answered = Checks.Where(check => check.Status != CheckStatus.Down);
        return answered.Max(check => check.Time) ?? 0;
    }

    // The newest check is at the right edge, and a bar fills three quarters of its unit.
    private void AppendBar(StringBuilder path, int index, int height)
    {
        var left = Width - Checks.Count + index;
        path.Append(CultureInfo.InvariantCulture, $"M{left} {Height}h.75v-{height}h-.75z");
    }
}
