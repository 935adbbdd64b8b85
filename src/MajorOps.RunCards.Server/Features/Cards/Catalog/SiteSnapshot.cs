using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Pages;
using MajorOps.RunCards.TeamCards;
using CardLookup = MajorOps.RunCards.Lookup.CardFinder;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>All three tiers as they stood at one revision of the event log.</summary>
internal sealed class SiteSnapshot(long revision, Catalog files, Snapshot snapshot, Catalog catalog)
{
    private readonly Lazy<CardLookup> _dispatch = new(() => new CardLookup(catalog));

    public long Revision => revision;

    /// <summary>The reading of the checkout that it was built on.</summary>
    public Catalog Files => files;

    public Snapshot Snapshot => snapshot;

    public SiteView Site { get; } = new(catalog, isHosted: true);

    /// <summary>The lookup index, built at its first use.</summary>
    public CardLookup Finder => _dispatch.Value;
}
