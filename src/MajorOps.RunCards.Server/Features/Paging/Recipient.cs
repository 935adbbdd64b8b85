using MajorOps.RunCards.Cards;

namespace MajorOps.RunCards.Server.Features.Paging;

/// <summary>Whom a page can go to.</summary>
/// <param name="Team">A team's name, on the roster or not.</param>
/// <param name="Agency">The slug of the agency whose contacts stand behind it, if that is known.</param>
/// <param name="Contact">The team's entry on that agency's card, if it has one.</param>
internal sealed record Recipient(string Team, string? Agency = null, Contact? Contact = null)
{
    /// <summary>Whoever runs incidents. An admin can put a team of this name on the roster, to give it a phone.</summary>
    public static Recipient MimTeam { get; } = new("MIM team");

    /// <summary>A first contact who is in no team is paged under the agency's name.</summary>
    public static Recipient FirstContactOf(AgencyCard card) =>
        new(card.Contacts[0].Team ?? card.Name, card.Slug, card.Contacts[0]);

    /// <summary>Null unless the card has a contact in that team.</summary>
    public static Recipient? FindOn(AgencyCard card, string team)
    {
        var contact = card.Contacts.FirstOrDefault(contact => contact.Team is { } own && NameKey.AreSame(own, team));
        return contact is null ? null : new Recipient(contact.Team!, card.Slug, contact);
    }

    public bool Is(string team) => NameKey.AreSame(Team, team);
}
