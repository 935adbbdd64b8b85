using MajorOps.RunCards.Cards;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Catalogs;

/// <summary>A live Tier 2 or 3 card in its place: under its agency, its system and its parent.</summary>
internal sealed record CatalogCard(
    RunCard Card,
    Agency Agency,
    CatalogCard? Parent,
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
}
