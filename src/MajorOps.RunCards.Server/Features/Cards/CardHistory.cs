using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>A version, and what it changed.</summary>
internal sealed record HistoryEntry(CardVersion Version, IReadOnlyList<FieldChange> Changes);

/// <summary>Compares the versions of a card.</summary>
internal sealed class CardHistory(CardReader cards)
{
    /// <summary>By default, compares the newest version with the one before it.</summary>
    public async Task<CardDiff> Diff(string id, int? from, int? to)
    {
        var card = await cards.Get(id);
        var after = await cards.GetVersion(card, to ?? card.Version);
        var before = await cards.GetVersion(card, from ?? Math.Max(1, after.Version - 1));
        return new CardDiff(before.Version, after.Version, FieldChange.Between(before.State(), after.State()));
    }

    /// <summary>Newest first.</summary>
    public async Task<Listing<HistoryEntry>> List(RunCard card, PageRequest page)
    {
        var versions = await cards.ListVersions(card, page);
        var byNumber = versions.Items.ToDictionary(version => version.Version);

        // The oldest version on this page is compared with one from the next page.
        if (versions.Items is [.., var oldest] && oldest.Version > 1)
            byNumber[oldest.Version - 1] = await cards.GetVersion(card, oldest.Version - 1);

        return versions.Select(version => ToEntry(version, byNumber.GetValueOrDefault(version.Version - 1)));
    }

    private static HistoryEntry ToEntry(CardVersion version, CardVersion? previous)
    {
        if (previous is null)
            return new HistoryEntry(version, Changes: []);

        return new HistoryEntry(version, FieldChange.Between(previous.State(), version.State()));
    }
}
