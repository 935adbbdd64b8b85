using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>An alert, and the card that it is a strong match for, if any.</summary>
internal sealed record MatchedAlert(StoredAlert Alert, PlacedCard? Card)
{
    // Work on one system does not excuse an alert that may be about another.
    public Window? FindMaintenance(DateTimeOffset now) =>
        Card
            ?.ListOpenWindows(now)
            .Where(window => window.Kind == WindowKind.Maintenance)
            .FirstOrDefault(window => Card.System is not null || window.Systems.Count == 0);
}

/// <summary>Matches each alert by its own words, so that who is paged does not depend on which came first.</summary>
internal sealed class AlertMatcher(CardPlacer placer, ITransaction transaction)
{
    public async Task<List<MatchedAlert>> Match(IEnumerable<StoredAlert> alerts, CardFinder finder)
    {
        var cardsByAddress = new Dictionary<string, PlacedCard>();
        var matched = new List<MatchedAlert>();
        foreach (var alert in alerts)
        {
            var matches = finder.FindForAlerts(DispatchTerms.Read(alert), transaction.Now);
            PlacedCard? card = null;
            if (matches is [var best, ..] && !best.IsGuess() && !cardsByAddress.TryGetValue(best.Address, out card))
                cardsByAddress[best.Address] = card = await placer.Place(best.Agency, best.System, best.RunCardId);

            matched.Add(new MatchedAlert(alert, card));
        }

        return matched;
    }
}
