using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Server.Features.Fireground.Templates;
using MajorOps.RunCards.Server.Features.Incidents;
using RazorSlices;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>The cards in use, and the search for another.</summary>
internal sealed class CardsPanel(IncidentPage page) : IncidentPanel(page)
{
    public IReadOnlyList<CardLink> Links => Page.Cards.Links;

    public IReadOnlyList<Match> Suggestions => Page.Cards.Suggestions;

    public string SearchWords => Page.Cards.SearchWords;

    public static string? DescribeVersion(CardLink link) =>
        link.Version is { } version ? $"version {version}" : link.ShortCommit();

    public Contact? FindFirstContact(CardLink link)
    {
        var agency = Page.Site.AgenciesByName.FirstOrDefault(agency => agency.Slug == link.Agency);
        return agency?.Card.Contacts[0];
    }

    public override RazorSlice Render() => new Features_Fireground_Templates_CardsPanel { Model = this };
}
