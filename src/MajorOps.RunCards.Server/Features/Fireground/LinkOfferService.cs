using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>An incident that a card on the hosted site can be linked to.</summary>
internal sealed record LinkOffer(string Key, string Title, bool Linked);

/// <summary>Offers a MIM who is reading a card the unresolved incidents that use it, and then the newest others.</summary>
/// <remarks>A card is named by an agency's slug or a run card's id.</remarks>
internal sealed class LinkOfferService(AgencyStore agencies, CardLinkStore links, IncidentStore incidents)
{
    private const int MaxOffers = 4;

    /// <summary>Anyone but a MIM is offered none.</summary>
    public async Task<List<LinkOffer>> List(string card, Caller? caller)
    {
        if (caller is null || !caller.May(Policies.Command))
            return [];

        var linkedIds = await ListIdsUsing(card);
        var unresolved = await incidents.ListUnresolved();
        return unresolved
            .Select(incident => new LinkOffer(incident.Key, incident.Title, linkedIds.Contains(incident.Id)))
            .OrderByDescending(offer => offer.Linked)
            .Take(MaxOffers)
            .ToList();
    }

    public async Task<List<Incident>> ListIncidentsUsing(string card)
    {
        var linkedIds = await ListIdsUsing(card);
        var unresolved = await incidents.ListUnresolved();
        return unresolved.FindAll(incident => linkedIds.Contains(incident.Id));
    }

    private async Task<List<string>> ListIdsUsing(string card)
    {
        var agency = await agencies.Find(card);
        return await links.ListUnresolvedIncidentIds(agency?.Id ?? card);
    }
}
