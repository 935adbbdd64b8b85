using MajorOps.RunCards.Server.Features.Paging;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>Finds where a page goes when the roster gives no way to reach its team.</summary>
internal sealed class PageDestinationFinder(
    ContactChainStore store,
    RecipientResolver recipients,
    ChannelDirectory channels
)
{
    /// <summary>The team's entry on an agency's card, else a used card's own address, else for the MIMs each one.</summary>
    public async Task<List<Destination>> List(TeamPage page, ContactChain chain)
    {
        var onCard = chain.ListTeamDestinations(page);
        if (onCard.Count > 0)
            return onCard;

        var mailboxes = Recipient.MimTeam.Is(page.TeamName)
            ? await recipients.ListMimTeam()
            : await store.ListOwnerEmailsOfUsedCards(page.IncidentId, page.TeamId);
        return [.. mailboxes.SelectMany(mailbox => channels.ListPageDestinations(mailbox, phone: null))];
    }
}
