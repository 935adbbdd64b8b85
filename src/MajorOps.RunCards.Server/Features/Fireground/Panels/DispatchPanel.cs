using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The card that the alerts point to, and the alerts themselves.</summary>
internal sealed class DispatchPanel(IncidentPage page) : IncidentPanel(page)
{
    private const int MaxAlerts = 4;

    public AlertMatch? Best => Page.Cards.BestMatch;

    /// <summary>Then its level, contact and steps are shown with the cards in use.</summary>
    public bool IsBestInUse => Best is not null && CardFacts.IsLinked(Best, Page.Cards.Links);

    public bool HasAlerts => Page.Cards.Alerts.Count > 0;

    public bool IsShown => !IsOver && (HasAlerts || Best?.FailureMode is not null);

    public int Level => (int)(Best?.AlarmLevel ?? AlarmLevel.Box0);

    public AlertCount AlertCount => Page.Cards.AlertCount;

    public IEnumerable<StoredAlert> Alerts =>
        Page.Cards.Alerts.DistinctBy(alert => new { alert.Title, alert.Status }).Take(MaxAlerts);

    public static string Explain(AlertMatch match)
    {
        var openWindows = match.OpenWindows.Select(window => $"{window} is open");
        return Prose.JoinWithDots([DescribeReason(match), .. openWindows]);
    }

    // "Matches the alias …" has its verb already, and "close to the alias …" has not.
    public static string DescribeReason(Match match)
    {
        var needsVerb = match.Reason.Split(' ') is ["close" or "related", ..];
        return needsVerb ? $"It is {match.Reason}" : $"It {match.Reason}";
    }

    public static string ClassOf(StoredAlert alert) => alert.Status == AlertStatus.Open ? "" : "ruled-out";

    public override RazorSlice Render() => new Features_Fireground_Templates_DispatchPanel { Model = this };
}
