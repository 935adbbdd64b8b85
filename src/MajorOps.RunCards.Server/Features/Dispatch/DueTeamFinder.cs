using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Paging;
using MajorOps.RunCards.Server.Features.People;

namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>The rule for who is due. A team that is due for several reasons is listed once, with the first.</summary>
internal sealed class DueTeamFinder(AgencyStore agencies, TeamStore teams, PageStore pages, RecipientFinder recipients)
{
    public async Task<List<DueTeam>> List(
        Incident incident,
        List<UsedCard> usedCards,
        IReadOnlyList<StoredAlert> alerts
    )
    {
        var level = incident.Severity.ToAlarmLevel();
        var cards = usedCards.ConvertAll(used => used.Card);

        var calls = new List<Call>();
        foreach (var card in cards)
            calls.Add(new Call(await FindFirstContact(card), $"first contact of {card.Title}"));

        foreach (var recipient in await ListNamedBy(alerts))
            calls.Add(new Call(recipient, "named by the alert"));

        calls.AddRange(await ListRosterTeams(level));
        if (level == AlarmLevel.Box3)
            calls.AddRange(await ListMutualAid(cards));

        var pagedTeams = await pages.ListTeamNames(incident.Id);
        return [.. calls.DistinctBy(call => NameKey.For(call.To.Team)).Select(call => ToDueTeam(call, pagedTeams))];
    }

    /// <summary>Those of a script's recipients and a monitor's escalation policy that are a team or an agency.</summary>
    public async Task<List<Recipient>> ListNamedBy(IReadOnlyList<StoredAlert> alerts)
    {
        var named = new List<Recipient>();
        foreach (var name in AlertRecipients.ListNames(alerts))
        {
            if (await recipients.Find(name) is { } recipient)
                named.Add(recipient);
        }

        return named;
    }

    private static DueTeam ToDueTeam(Call call, List<string> pagedTeams) =>
        new(call.To.Team, call.To.Agency, call.Reason, Paged: pagedTeams.Exists(call.To.Is), call.To.Contact);

    // An application's own team knows it best, but only a team that can be reached is any use.
    private async Task<Recipient> FindFirstContact(PlacedCard card)
    {
        var agency = card.Agency.Card;
        if (card.TeamCard?.Card is not { Tier: 3, OwnerTeam: { } owner } application)
            return Recipient.FirstContactOf(agency);

        var team = await teams.FindByName(owner);
        var onCard = Recipient.FindOn(agency, owner);
        var isReachedByCard = (onCard?.Contact?.Phone ?? onCard?.Contact?.Email) is not null;
        if (isReachedByCard)
            return onCard!;

        var isReached = team is { IsActive: true } && (team.HasAddress() || application.OwnerEmail is not null);
        return isReached ? new Recipient(owner, agency.Slug) : Recipient.FirstContactOf(agency);
    }

    private async Task<IEnumerable<Call>> ListRosterTeams(AlarmLevel level)
    {
        var withLevel = await teams.ListActiveWithAlarmLevel();
        return withLevel
            .Where(team => team.DefaultAlarmLevel <= level)
            .Select(team => new Call(new Recipient(team.Name), $"responds from {team.DefaultAlarmLevel!.Value.Label}"));
    }

    private async Task<List<Call>> ListMutualAid(List<PlacedCard> cards)
    {
        var calls = new List<Call>();
        foreach (var agency in cards.Select(card => card.Agency.Card).DistinctBy(agency => agency.Slug))
        {
            foreach (var slug in agency.MutualAidAgencies)
            {
                if (await agencies.Find(slug) is not { RemovedAt: null } partner)
                    continue;

                var firstContact = Recipient.FirstContactOf(partner.ReadCard().Card);
                calls.Add(new Call(firstContact, $"mutual aid to {agency.Name}"));
            }
        }

        return calls;
    }

    private sealed record Call(Recipient To, string Reason);
}
