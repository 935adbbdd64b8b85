using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Site.Pages;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>All three tiers as they stood at one revision of the event log.</summary>
/// <param name="Revision">Of the event log.</param>
/// <param name="Files">The reading of the checkout that it was built on.</param>
/// <param name="Snapshot">What <c>snapshot.json</c> holds.</param>
/// <param name="Site">The same, arranged for pages.</param>
internal sealed record SiteSnapshot(long Revision, Catalog Files, Snapshot Snapshot, SiteView Site)
{
    public CardFinder Finder => Site.Finder;
}

/// <summary>Lookup over the cards as they stood at one revision. It is built at its first use.</summary>
internal sealed record LoadedFinder(long Revision, Catalog Files, Lazy<CardFinder> Finder);
