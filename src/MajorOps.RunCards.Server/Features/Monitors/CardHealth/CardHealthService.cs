using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Site.Pages;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Health, as cards show it.</summary>
internal sealed class CardHealthService(MonitorStore monitors, CheckStore checks, LinkCheckStore links, Prober prober)
{
    private const int MaxMonitorsPlotted = 8;

    /// <summary>Of each of the cards that has something to show.</summary>
    public async Task<List<CardHealth>> LastKnown(IEnumerable<RunCard> cards)
    {
        var allMonitors = await monitors.ListForAllCards();
        var monitorsByCard = allMonitors.ToLookup(monitor => monitor.RunCardId);
        var deadLinks = await links.ListDeadByUrl();
        return [.. cards.Select(card => Summarise(card, monitorsByCard[card.Id], deadLinks)).OfType<CardHealth>()];
    }

    /// <summary>
    /// Null when there is nothing to show. <paramref name="root"/> is the way from the page to the site's root.
    /// </summary>
    public async Task<HealthPanel?> LivePanel(RunCard card, string root)
    {
        var cardMonitors = await monitors.ListForCard(card.Id);
        var deadLinks = await links.ListDeadByUrl();
        var health = Summarise(card, cardMonitors, deadLinks);
        if (health is null)
            return null;

        var plots = new Dictionary<string, ResponsePlot>();
        var withChecks = health.Monitors.Where(monitor => monitor.Status is not (null or CheckStatus.NotChecked));
        foreach (var monitor in withChecks.Take(MaxMonitorsPlotted))
        {
            var latest = await checks.ListLatest(monitor.Id, ResponsePlot.DefaultCheckCount);
            plots[monitor.Id] = CreatePlot(latest);
        }
        return new HealthPanel(health, root, plots);
    }

    public static ResponsePlot CreatePlot(IEnumerable<Check> newestFirst) =>
        new([
            .. newestFirst
                .Reverse()
                .Select(check => new PlottedCheck(check.CheckedAt, check.Status, check.ResponseTime)),
        ]);

    private CardHealth? Summarise(
        RunCard card,
        IEnumerable<HealthMonitor> cardMonitors,
        Dictionary<string, DeadLink> deadByUrl
    )
    {
        var downFirst = cardMonitors
            .Select(monitor => monitor.WithRefusalBy(prober).ToState())
            .OrderByDescending(state => state is { Status: CheckStatus.Down, IsPaused: false })
            .ToList();
        var deadLinks = CardUrls.ListDead(card, deadByUrl);
        if (downFirst.Count == 0 && deadLinks.Count == 0)
            return null;
        return new CardHealth(card.Id, downFirst, deadLinks);
    }
}
