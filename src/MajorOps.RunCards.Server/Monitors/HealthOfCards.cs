using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Site.Pages;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Monitors;

/// <summary>Health, as cards show it.</summary>
internal static class HealthOfCards
{
    private const int MostPlotted = 8;

    extension(Session db)
    {
        /// <summary>Of each of the cards that has something to show.</summary>
        public async Task<List<CardHealth>> LastKnownHealth(IEnumerable<RunCard> cards, Prober prober)
        {
            var (monitors, dead) = (
                (
                    await db.All<HealthMonitor>("SELECT * FROM monitors WHERE run_card_id IS NOT NULL ORDER BY id")
                ).ToLookup(monitor => monitor.RunCardId),
                await db.DeadLinks()
            );
            return [.. cards.Select(card => Of(card, monitors[card.Id], dead, prober)).OfType<CardHealth>()];
        }

        /// <summary>Null when there is nothing to show. <paramref name="root"/> is the way from the page to the site's root.</summary>
        public async Task<HealthPanel?> LiveHealth(RunCard card, Prober prober, string root)
        {
            if (Of(card, await db.MonitorsOf(card.Id), await db.DeadLinks(), prober) is not { } health)
                return null;
            var plots = new Dictionary<string, ResponsePlot>();
            foreach (
                var monitor in health
                    .Monitors.Where(monitor => monitor.Status is not (null or CheckStatus.NotChecked))
                    .Take(MostPlotted)
            )
                plots[monitor.Id] = PlotOf(await db.LastChecks(monitor.Id, ResponsePlot.Usual));
            return new(health, root, plots);
        }
    }

    public static ResponsePlot PlotOf(IEnumerable<Check> newestFirst) =>
        new([.. newestFirst.Reverse().Select(check => (check.CheckedAt, check.Status, check.ResponseTime))]);

    private static CardHealth? Of(
        RunCard card,
        IEnumerable<HealthMonitor> monitors,
        Dictionary<string, DeadLink> dead,
        Prober prober
    ) =>
        new CardHealth(
            card.Id,
            [
                .. monitors
                    .Select(monitor => monitor.SeenBy(prober).State())
                    .OrderByDescending(state => state is { Status: CheckStatus.Down, IsPaused: false }),
            ],
            LinkChecks.Of(card, dead)
        )
            is var health
        && health.Monitors.Count + health.DeadLinks.Count > 0
            ? health
            : null;
}
