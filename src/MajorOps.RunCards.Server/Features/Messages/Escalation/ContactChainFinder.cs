using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Paging;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>Chooses the agency whose contacts a page is escalated along.</summary>
internal sealed class ContactChainFinder(
    ContactChainStore store,
    AgencyStore agencies,
    AgencyService agencyService,
    ChannelDirectory channels
)
{
    public async Task<ContactChain> FindFor(TeamPage page)
    {
        if (page.Agency is null)
        {
            var contacts = await InferContacts(page);
            return new ContactChain(contacts, channels);
        }

        var agency = await agencyService.Get(page.Agency);
        var card = agency.ReadCard().Card;

        // A first contact who is in no team is paged under the agency's name.
        var first = card.Contacts[0] with { Team = Recipient.FirstContactOf(card).Team };
        return new ContactChain([first, .. card.Contacts.Skip(1)], channels);
    }

    // An agency that lists the team, or else has a card of the team's. Of those, first one that the incident uses.
    private async Task<IReadOnlyList<Contact>> InferContacts(TeamPage page)
    {
        var usedByIncident = await store.ListAgencyIdsUsedBy(page.IncidentId);
        var withTeamCards = await store.ListAgencyIdsWithCardsOf(page.TeamId);
        var all = await agencies.ListAll();

        var candidates = new List<Candidate>();
        foreach (var agency in all.Where(agency => agency.RemovedAt is null))
        {
            var contacts = agency.ReadCard().Card.Contacts;
            var listsTeam = contacts.Any(contact => ContactChain.IsPagedTeam(contact, page));
            if (listsTeam || withTeamCards.Contains(agency.Id))
                candidates.Add(new Candidate(agency.Slug, contacts, listsTeam, usedByIncident.Contains(agency.Id)));
        }

        var best = candidates
            .OrderByDescending(candidate => candidate.ListsTeam)
            .ThenByDescending(candidate => candidate.IsUsedByIncident)
            .ThenBy(candidate => candidate.Slug)
            .FirstOrDefault();
        return best?.Contacts ?? [];
    }

    private sealed record Candidate(
        string Slug,
        IReadOnlyList<Contact> Contacts,
        bool ListsTeam,
        bool IsUsedByIncident
    );
}
