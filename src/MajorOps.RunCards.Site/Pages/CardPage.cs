using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Templates;
using MajorOps.RunCards.TeamCards;
using RazorSlices;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>Phones show the three in this order. Wide screens put the play beside the urgent, with the reference below.</summary>
internal enum Column
{
    Urgent,
    Play,
    Reference,
}

/// <summary>A part of a card's page. Its id starts with an underscore, which no anchor from a card's text does.</summary>
internal sealed record Section(Column Column, string Id, string Title, RazorSlice Content);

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

    /// <summary>The cards above this one.</summary>
    public virtual IEnumerable<(string Title, string? Address)> Trail => [(agency.Card.Division, null)];

    /// <summary>What the level on top of the page is for.</summary>
    public virtual string LevelCaption => "Default alarm level";

    /// <summary>Null for Tier 1.</summary>
    public virtual RunCard? RunCard => null;

    public abstract IEnumerable<Section> Sections();

    public RazorSlice Dispatch() => new Templates_Dispatch { Model = this };

    public override RazorSlice Content() => new Templates_Card { Model = this };

    protected CanTemplate BlankCan() =>
        new(
            $"{Title}: ___ has been ___ since ___. It affects ___.",
            $"Calling {agency.Card.Contacts[0].Role}. Checking ___.",
            "___ on the bridge. Next update at ___."
        );
}
