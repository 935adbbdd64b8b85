using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Server.Features.People;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>What was sent, and the card that it would become.</summary>
internal sealed record ResolvedCard(RunCard Card, CardInput Input);

/// <summary>
/// Turns what was sent into the card that it would become, looking up its agency, team and parent.
/// Every mistake is a finding, and nothing is stored.
/// </summary>
internal sealed class CardResolver(
    CardStore cards,
    AgencyStore agencies,
    AgencyService agencyService,
    TeamStore teams,
    TeamService teamService,
    ITransaction transaction
)
{
    /// <summary>Null when too little could be read to tell what the card is.</summary>
    public async Task<ResolvedCard?> Resolve(
        DocumentNode document,
        RunCard? current,
        Caller caller,
        FileFindings findings
    )
    {
        var whole = current is null ? document : KeptFields.AddTo(document, current);
        var input = CardInput.Read(whole, Strictness.Exact, findings);
        if (input is null)
            return null;

        CheckTierAndStatus(input, current, findings);
        var agency = await ResolveAgency(input, current, findings);
        var ownerTeam = await ResolveTeam(input.OwnerTeam, current, findings);
        if (agency is null)
            return null;

        var parentId = input.Tier == 3 ? await ResolveParent(input, agency, current, findings) : null;
        var card = new RunCard
        {
            Id = current?.Id ?? transaction.NewId(),
            Tier = input.Tier,
            Agency = agency.Slug,
            AgencyId = agency.Id,
            Title = input.Title,
            Status = input.Status is null or CardStatus.Stale ? CardStatus.Active : input.Status.Value,
            OwnerTeam = ownerTeam,
            OwnerEmail = input.OwnerEmail,
            ParentId = parentId,
            Content = input.Content,
            Version = (current?.Version ?? 0) + 1,
            CreatedBy = current?.CreatedBy ?? caller.Email,
            CreatedAt = current?.CreatedAt ?? transaction.Now,
            UpdatedAt = transaction.Now,
            ConfirmedAt = current?.ConfirmedAt,
            LastUsedAt = current?.LastUsedAt,
            IncidentCount = current?.IncidentCount ?? 0,
            PushedVersion = current?.PushedVersion,
        };
        return new ResolvedCard(card, input);
    }

    private static void CheckTierAndStatus(CardInput input, RunCard? current, FileFindings findings)
    {
        if (current is not null && input.Tier != current.Tier)
            AddError(findings, "/tier", "A card's tier cannot change. Create a new card.");
        if (current is null && input.Status is CardStatus.Stale or CardStatus.Archived)
            AddError(findings, "/status", "A new card is 'active' or 'draft'.");
    }

    private async Task<AgencyRow?> ResolveAgency(CardInput input, RunCard? current, FileFindings findings)
    {
        // After GET, edit, PUT, only one of the two names the new agency. The one that is unchanged gives way.
        var slugGivesWay = input.Agency == current?.Agency && input.AgencyId is not null;
        var slug = slugGivesWay ? null : input.Agency;
        var idGivesWay = input.AgencyId == current?.AgencyId && slug is not null;
        var id = idGivesWay ? null : input.AgencyId;
        var name = slug ?? id;
        if (name is null)
            return null;

        var agency = await agencies.Find(name);
        if (agency is null || (agency.RemovedAt is not null && agency.Id != current?.AgencyId))
        {
            var message = await agencyService.ExplainUnknown(name);
            AddError(findings, slug is null ? "/agencyId" : "/agency", message);
        }
        else if (id is not null && !agency.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
        {
            AddError(findings, "/agencyId", "'agency' and 'agencyId' name different agencies. Send one of them.");
        }
        else if (current is not null && agency.Id != current.AgencyId)
        {
            await CheckCanMove(current, findings);
        }
        return agency;
    }

    private async Task CheckCanMove(RunCard card, FileFindings findings)
    {
        var hasChildren = await cards.HasChildren(card.Id);
        if (!hasChildren)
            return;

        AddError(
            findings,
            "/agency",
            "Tier 3 cards have this card as their parent, so it cannot move to another agency. "
                + "Take them from under it first."
        );
    }

    private async Task<string?> ResolveTeam(string? name, RunCard? current, FileFindings findings)
    {
        if (name is null)
            return null;

        // A retired team keeps the cards that it has.
        var team = await teams.FindByName(name);
        if (team is not null && (team.IsActive || team.Name == current?.OwnerTeam))
            return team.Name;

        var message = await teamService.ExplainNotOnRoster(name);
        AddError(findings, "/ownerTeam", message);
        return name;
    }

    private async Task<string?> ResolveParent(
        CardInput input,
        AgencyRow agency,
        RunCard? current,
        FileFindings findings
    )
    {
        var name = input.Parent ?? input.ParentId;
        if (name is null)
            return null;

        var isByTitle = input.Parent is not null;
        var parent = isByTitle ? await cards.FindByTitle(agency.Id, tier: 2, name) : await cards.Find(name);
        if (parent is null || !CanBeParent(parent, agency, current))
        {
            var message =
                $"The parent must be a Tier 2 card of '{agency.Slug}' that is not archived, "
                + $"and {Prose.Quote(parent?.Title ?? name)} is not one.";
            AddError(findings, isByTitle ? "/parent" : "/parentId", message);
        }
        return parent?.Id;
    }

    private static bool CanBeParent(RunCard parent, AgencyRow agency, RunCard? current)
    {
        if (parent.Tier != 2 || parent.AgencyId != agency.Id)
            return false;

        // A card may stay under a parent that has since been archived.
        return parent.Status != CardStatus.Archived || parent.Id == current?.ParentId;
    }

    private static void AddError(FileFindings findings, string pointer, string message) =>
        findings.Add(Rule.WrongValue, Position.Start, message, pointer);
}
