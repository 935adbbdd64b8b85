using MajorOps.RunCards.Cards;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Catalogs;

/// <summary>A live Tier 2 or 3 card in its place: under its agency, its system and its parent.</summary>
internal sealed record PlacedCard(
    RunCard Card,
    Agency Agency,
    PlacedCard? Parent,
    Age Age,
    IReadOnlyList<CardEdit> Edits
)
{
    /// <summary>Its health as last known. The hosted site adds it to each answer instead.</summary>
    public CardHealth? Health { get; init; }

    public string Address => Addresses.RunCard(Card.Id);

    /// <summary>Its own content for Tier 2, its parent's for Tier 3.</summary>
    public Tier2Content? Play => Card.Content as Tier2Content ?? Parent?.Play;

    public SystemClass? System => Agency.Card.SystemNamed(Play?.SystemCategory);

    /// <summary>The alarm level while no window is open.</summary>
    public AlarmLevel Level => Agency.LevelOf(System).AtLeast(Play?.AlarmLevelDefaults.FullOutage);

    /// <summary>Adds a snapshot's cards and confirmations to a catalog of Tier 1 cards.</summary>
    public static Catalog Merge(Catalog catalog, Snapshot snapshot) => SnapshotMerger.Merge(catalog, snapshot);
}
