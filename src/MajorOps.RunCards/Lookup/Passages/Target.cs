using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.Lookup;

/// <summary>One possible answer, and the passages that speak for it.</summary>
internal abstract class Target
{
    public List<Passage> Passages { get; private set; } = [];

    /// <summary>Its page on the site.</summary>
    public abstract string Address { get; }

    public abstract string Title { get; }

    /// <summary>Hands the passages over, so that those which the index does not keep are freed.</summary>
    public List<Passage> TakePassages()
    {
        var passages = Passages;
        Passages = [];
        return passages;
    }
}

/// <summary>A card, and the system that it would be opened for.</summary>
/// <param name="agency">The card's agency.</param>
/// <param name="system">Null for the agency as a whole.</param>
/// <param name="card">Null for a Tier 1 card.</param>
internal sealed class CardTarget(Agency agency, SystemClass? system, CatalogCard? card = null) : Target
{
    public Agency Agency => agency;

    public SystemClass? System => system;

    public CatalogCard? Card => card;

    public int Tier => card?.Card.Tier ?? 1;

    public override string Address => card?.Address ?? agency.Address;

    public override string Title => card?.Card.Title ?? agency.Card.Name;

    /// <summary>The alarm level while no window is open.</summary>
    public AlarmLevel Level => card?.Level ?? agency.LevelOf(system);

    public bool IsWholeAgency => card is null && system is null;
}

/// <summary>A guide.</summary>
internal sealed class GuideTarget(Guide guide) : Target
{
    public Guide Guide => guide;

    public override string Address => guide.Address;

    public override string Title => guide.Title;
}
