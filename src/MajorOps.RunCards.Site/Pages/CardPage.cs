using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Templates;
using MajorOps.RunCards.TeamCards;
using RazorSlices;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>One step of the trail above a card's title. Without an address, it is not a link.</summary>
internal sealed record Breadcrumb(string Title, string? Address);

/// <summary>What every tier's page has: the dispatch panel, then sections.</summary>
internal abstract class CardPage(SiteView site, string address, string title, Agency agency)
    : Page(site, address, title)
{
    public Agency Agency => agency;

    public abstract int Tier { get; }

    public abstract string Kind { get; }

    public abstract string? Description { get; }

    public abstract Age Age { get; }

    /// <summary>The system that the card is about; null when it is the whole agency, or not known.</summary>
    public virtual SystemClass? System => null;

    /// <summary>The alarm level while no window is open.</summary>
    public abstract AlarmLevel Level { get; }

    /// <summary>The card's own text, shown first in the play.</summary>
    public virtual string BodyHtml => "";

    public virtual bool IsUncommitted => false;

    /// <summary>The division or the cards above this one.</summary>
    public virtual IEnumerable<Breadcrumb> Breadcrumbs => [new Breadcrumb(agency.Card.Division, Address: null)];

    /// <summary>What the level on top of the page is for.</summary>
    public virtual string LevelCaption => "Default alarm level";

    /// <summary>Null for Tier 1.</summary>
    public virtual RunCard? RunCard => null;

    /// <summary>The CAN report to fill in, for a card that has none of its own.</summary>
    public CanTemplate DefaultCanTemplate =>
        new(
            Conditions: $"{Title}: ___ has been ___ since ___. It affects ___.",
            Actions: $"Calling {agency.Card.Contacts[0].Role}. Checking ___.",
            Needs: "___ on the bridge. Next update at ___."
        );

    public abstract IEnumerable<Section> Sections();

    public RazorSlice CreateDispatchPanel() => new Templates_Dispatch { Model = new CardDispatchPanel(this) };

    public override RazorSlice Content() => new Templates_Card { Model = this };
}
