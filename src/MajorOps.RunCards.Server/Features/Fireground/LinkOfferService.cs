using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>An incident that a card on the hosted site can be linked to.</summary>
internal sealed record LinkOffer(string Key, string Title, bool Linked);

/// <summary>Offers a MIM who is reading a card the newest unresolved incidents to link it to.</summary>
internal sealed class LinkOfferService(AgencyStore agencies, CardLinkStore links, IncidentStore incidents)
{
    private const int MaxOffers = 4;

    /// <summary>The card is named by an agency's slug or a run card's id. Anyone but a MIM is offered none.</summary>
    public async Task<List<LinkOffer>> List(string card, Caller? caller)
    {
        if (caller is null || !caller.May(Policies.Command))
            return [];

        var agency = await agencies.Find(card);
        var linkedIds = await links.ListUnresolvedIncidentIds(agency?.Id ?? card);
        var unresolved = await incidents.ListUnresolved();
        return unresolved
            .Take(MaxOffers)
            .Select(incident => new LinkOffer(incident.Key, incident.Title, linkedIds.Contains(incident.Id)))
            .ToList();
    }
}
