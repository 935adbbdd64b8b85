using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Site.Templates;
using RazorSlices;

namespace MajorOps.RunCards.Site.Pages;

/// <summary>Phones show the three in this order. Wide screens put the play beside the urgent, with the reference below.</summary>
internal enum Column { Urgent, Play, Reference }

/// <summary>A part of a card's page. Its id starts with an underscore, which no anchor from a card's text does.</summary>
internal sealed record Section(Column Column, string Id, string Title, RazorSlice Content);

/// <summary>The Conditions, Actions, Needs report that a MIM starts from.</summary>
internal sealed record CanReport(string Conditions, string Actions, string Needs);

/// <summary>What every tier's page has: the dispatch panel, then sections.</summary>
internal abstract class CardPage(SiteView site, string address, string title, Agency agency) : Page(site, address, title)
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

    public abstract IEnumerable<Section> Sections();

    public RazorSlice Dispatch() => new Templates_Dispatch { Model = this };

    public override RazorSlice Content() => new Templates_Card { Model = this };
}
