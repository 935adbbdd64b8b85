using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Monitors.Templates;
using MajorOps.RunCards.Site.Pages;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The monitors, those that are down first.</summary>
internal sealed class MonitorsPage(PageContext context) : ConsolePage(context, "Health")
{
    private const int MaxCountWithoutFilter = 20;

    public static IEnumerable<SelectOption> TypeOptions =>
        Enum.GetNames<MonitorType>().Select(type => new SelectOption(type, type.ToUpperInvariant()));

    public required IReadOnlyList<HealthMonitor> Monitors { get; init; }

    /// <summary>With those that are not shown.</summary>
    public required int TotalCount { get; init; }

    /// <summary>What the list is filtered by.</summary>
    public required string Words { get; init; }

    public required bool MayContactNothing { get; init; }

    public bool HasFilter => TotalCount > MaxCountWithoutFilter;

    public override string Tab => "Health";

    private Dictionary<string, RunCard> CardsById =>
        field ??= Site.Catalog.Cards.ToDictionary(placed => placed.Card.Id, placed => placed.Card);

    public string Describe(HealthMonitor monitor)
    {
        var card = CardsById.GetValueOrDefault(monitor.RunCardId ?? "");
        var time = monitor.LastResponseTime is null ? null : $"{monitor.LastResponseTime} ms";
        var downtime = monitor.DownSince is { } since ? $"down since {When(since)} UTC" : null;
        return Prose.JoinWithDots(card?.Title, time, downtime, HealthPanel.ReasonOf(monitor.ToState()));
    }

    /// <summary>The cards that the caller may give a monitor.</summary>
    public List<SelectOption> ListCardOptions()
    {
        var options = CardsById
            .Values.Where(card => card.Tier == 3 && CardPermissions.MayWrite(Caller!, card))
            .Select(card => new SelectOption(card.Id, card.Title))
            .ToList();
        if (Caller!.May(Policies.Command))
            options.Insert(0, new SelectOption("", "No card"));
        return options;
    }

    public override RazorSlice Content() => new Features_Monitors_Templates_Monitors { Model = this };
}
