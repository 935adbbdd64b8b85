using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.People;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Paging;

/// <summary>The team and the agency of a new page, and the role that it calls on that agency's card.</summary>
internal sealed record PageAddress(Team? Team, AgencyRow? Agency, string? Role = null);

/// <summary>Works out whom a new page is for. It has no team when it has added an error.</summary>
internal sealed class PageAddresser(
    TeamStore teams,
    TeamService teamService,
    RecipientFinder recipients,
    AgencyStore agencies,
    AgencyService agencyService
)
{
    public async Task<PageAddress> Address(NewPage input, ValidationErrors errors)
    {
        var agency = input.Agency is null ? null : await agencies.Find(input.Agency);
        var address = await FindTeam(input, agency, errors);
        if (input.Agency is not null && agency is null)
            errors.Add("agency", await agencyService.ExplainUnknown(input.Agency));

        return address;
    }

    private async Task<PageAddress> FindTeam(NewPage input, AgencyRow? agency, ValidationErrors errors)
    {
        if (input.TeamId is not null)
            return new PageAddress(await FindById(input.TeamId, input.Team, errors), agency);

        if (input.Team is not null)
            return await FindByName(input.Team, agency, errors);

        if (agency is not null)
            return await ToAddress(Recipient.FirstContactOf(agency.ReadCard().Card), agency);

        if (input.Agency is null)
            errors.Add("team", "Say which team was paged: give 'team', 'teamId' or 'agency'.");

        return new PageAddress(Team: null, Agency: null);
    }

    private async Task<Team?> FindById(string id, string? name, ValidationErrors errors)
    {
        var team = await teams.Find(id);
        if (team is not ({ IsActive: true } or { IsPlaceholder: true }))
            errors.Add("teamId", await teamService.ExplainNotOnRoster(id));
        else if (name is not null && !NameKey.AreSame(name, team.Name))
            errors.Add("team", $"'teamId' names {Prose.Quote(team.Name)}. Give 'team' or 'teamId', not both.");

        return team;
    }

    private async Task<PageAddress> FindByName(string name, AgencyRow? agency, ValidationErrors errors)
    {
        var recipient = FindOnCardOf(agency, name) ?? await recipients.Find(name);
        if (recipient is not null)
            return await ToAddress(recipient, agency);

        var suggestion = Suggestion.DidYouMean(name, await recipients.ListTeamNames()).NullIfEmpty();
        var advice = suggestion ?? TeamService.HowToAdd;
        errors.Add("team", $"{Prose.Quote(name)} is not a team on the roster or on a card.{advice}");
        return new PageAddress(Team: null, agency);
    }

    private static Recipient? FindOnCardOf(AgencyRow? agency, string name)
    {
        if (agency?.ReadCard().Card is not { } card)
            return null;

        var first = Recipient.FirstContactOf(card);
        return first.Is(name) ? first : Recipient.FindOn(card, name);
    }

    private async Task<PageAddress> ToAddress(Recipient recipient, AgencyRow? givenAgency)
    {
        var team = await teamService.GetOrAddPlaceholder(recipient.Team);
        var agency = givenAgency ?? (recipient.Agency is null ? null : await agencies.Find(recipient.Agency));

        // A team on the roster has its own ways to be reached, so the card's role is not who is called.
        return new PageAddress(team, agency, team.IsActive ? null : recipient.Contact?.Role);
    }
}
