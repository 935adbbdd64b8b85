using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Server.Features.Paging;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>A contact to call, and the ways to reach them that the page has not yet used.</summary>
internal sealed record NextContact(Contact Contact, List<Destination> Destinations);

/// <summary>An agency's contacts, in the order in which an unanswered page calls them.</summary>
internal sealed class ContactChain(IReadOnlyList<Contact> contacts, ChannelDirectory channels)
{
    public static bool IsPagedTeam(Contact contact, TeamPage page) =>
        contact.Team is not null && NameKey.AreSame(contact.Team, page.TeamName);

    /// <summary>How the card says to reach the paged team itself. Empty if it cannot be reached.</summary>
    public List<Destination> ListTeamDestinations(TeamPage page)
    {
        foreach (var contact in contacts.Where(contact => IsPagedTeam(contact, page)))
        {
            var destinations = DestinationsOf(contact);
            if (destinations.Count > 0)
                return destinations;
        }
        return [];
    }

    /// <summary>From the team's own place on the chain, passing over anyone who has been told or cannot be.</summary>
    public NextContact? FindNext(TeamPage page)
    {
        var teamIndex = contacts.ToList().FindIndex(contact => IsPagedTeam(contact, page));
        var start = Math.Max(0, teamIndex);
        foreach (var contact in contacts.Skip(start))
        {
            var unused = DestinationsOf(contact).FindAll(destination => !page.SentTo.Contains(destination.Address));
            if (unused.Count > 0)
                return new NextContact(contact, unused);
        }
        return null;
    }

    private List<Destination> DestinationsOf(Contact contact) =>
        channels.ListPageDestinations(contact.Email, contact.Phone);
}
