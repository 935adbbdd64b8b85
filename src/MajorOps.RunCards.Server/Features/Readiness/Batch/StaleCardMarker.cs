using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>How many cards were marked stale, and how many active again.</summary>
internal sealed record MarkedCards(int Stale, int Active);

/// <summary>Marks the cards of every tier that have gone stale, and those that no longer are.</summary>
internal sealed class StaleCardMarker(CardStore cards, AgencyStore agencies, EventLog events)
{
    public async Task<MarkedCards> Mark(BatchRun run)
    {
        var teamCards = await MarkTeamCards(run);
        var agencyCards = await MarkAgencies(run);
        return new MarkedCards(teamCards.Stale + agencyCards.Stale, teamCards.Active + agencyCards.Active);
    }

    // Judged in SQL and under the writers' lock, so that a card saved since the scores were read is not marked stale.
    private async Task<MarkedCards> MarkTeamCards(BatchRun run)
    {
        var freshFrom = run.ComputedAt.AddDays(-run.StaleAfterDays);
        var staleIds = await cards.MarkOldAsStale(freshFrom);
        var activeIds = await cards.MarkFreshAsActive(freshFrom);
        await events.RecordEach(EventType("card", isStale: true, run), staleIds);
        await events.RecordEach(EventType("card", isStale: false, run), activeIds);
        return new MarkedCards(staleIds.Count, activeIds.Count);
    }

    private async Task<MarkedCards> MarkAgencies(BatchRun run)
    {
        var stale = 0;
        var active = 0;
        foreach (var agency in run.Agencies.Where(agency => agency.IsStale != agency.Row.IsStale))
        {
            // One that was synced or confirmed meanwhile is left as that left it.
            var isMarked = await agencies.TrySetStale(agency.Row, agency.IsStale);
            if (!isMarked)
                continue;

            await events.Record(EventType("agency", agency.IsStale, run), agency.Row.Id, actor: null);
            if (agency.IsStale)
                stale++;
            else
                active++;
        }
        return new MarkedCards(stale, active);
    }

    // Only "stale" sends a message. "aged" just ends the caches.
    private static string EventType(string topic, bool isStale, BatchRun run) =>
        isStale && !run.IsTrial ? $"{topic}.stale" : $"{topic}.aged";
}
