using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Server.Features.People;

namespace MajorOps.RunCards.Server.Features.Paging;

/// <summary>Works out whom a name means: a team on the roster, a team that a card names, or an agency.</summary>
internal sealed class RecipientFinder(TeamStore teams, ICurrentSite currentSite)
{
    public async Task<Recipient?> Find(string name)
    {
        var team = await teams.FindByName(name) ?? await teams.Find(name);
        if (team is { IsActive: true })
            return new Recipient(team.Name);

        if (Recipient.MimTeam.Is(name))
            return Recipient.MimTeam;

        var cards = ListAgencyCards();
        var namesakes = cards.Select(card => Recipient.FindOn(card, name)).OfType<Recipient>().ToList();
        if (namesakes.Count > 0)
            return namesakes is [var only] ? only : new Recipient(namesakes[0].Team);

        var agency = cards.Find(card => NameKey.AreSame(card.Slug, name) || NameKey.AreSame(card.Name, name));
        return agency is null ? null : Recipient.FirstContactOf(agency);
    }

    /// <summary>Those on the roster and those that cards name, for suggesting one.</summary>
    public async Task<List<string>> ListTeamNames()
    {
        var roster = await teams.ListActiveNames();
        var cards = ListAgencyCards();
        var onCards = cards.SelectMany(card => card.Contacts).Select(contact => contact.Team).OfType<string>();
        return [.. roster.Concat(onCards).DistinctBy(NameKey.For)];
    }

    // The site as last loaded. Loading a newer one would be slow, and this runs under the write lock.
    private List<AgencyCard> ListAgencyCards() => [.. currentSite.Site.Catalog.Agencies.Select(agency => agency.Card)];
}
