using MajorOps.RunCards.Documents;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Cards;

/// <summary>Turns what was sent into the card that it would become, looking up its agency, team and parent. Every mistake is a finding.</summary>
internal sealed class CardResolver(Session db, RunCard? current, FileFindings findings)
{
    /// <summary>Null when too little could be read to tell what the card is.</summary>
    public async Task<(RunCard Card, CardInput Input)?> Resolve(Node document, string actor)
    {
        if (CardInput.Read(WithKeptFields(document), Strictness.Exact, findings) is not { } input)
            return null;
        if (current is not null && input.Tier != current.Tier)
            Wrong("/tier", "A card's tier cannot change. Create a new card.");
        if (current is null && input.Status is CardStatus.Stale or CardStatus.Archived)
            Wrong("/status", "A new card is 'active' or 'draft'.");

        var (agency, team) = (await FindAgency(input), await FindTeam(input.OwnerTeam));
        if (agency is null)
            return null;
        var card = new RunCard
        {
            Id = current?.Id ?? db.NewId(),
            Tier = input.Tier,
            Agency = agency.Slug,
            AgencyId = agency.Id,
            Title = input.Title,
            Status = input.Status is null or CardStatus.Stale ? CardStatus.Active : input.Status.Value,
            OwnerTeam = team,
            OwnerEmail = input.OwnerEmail,
            ParentId = input.Tier == 3 ? await FindParent(input, agency) : null,
            Content = input.Content,
            Version = (current?.Version ?? 0) + 1,
            CreatedBy = current?.CreatedBy ?? actor,
            CreatedAt = current?.CreatedAt ?? db.Now,
            UpdatedAt = db.Now,
            ConfirmedAt = current?.ConfirmedAt,
            LastUsedAt = current?.LastUsedAt,
            IncidentCount = current?.IncidentCount ?? 0,
            PushedVersion = current?.PushedVersion,
        };
        return (card, input);
    }

    // A save that leaves a field out keeps it; null clears it.
    private Node WithKeptFields(Node document)
    {
        if (current is null || document.Kind != NodeKind.Map)
            return document;
        var sent = document
            .Fields.Where(field =>
                field.Value.Kind != NodeKind.Empty || !field.Key.Equals("status", StringComparison.OrdinalIgnoreCase)
            )
            .ToList();
        var given = sent.Select(field => field.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var kept = JsonReader
            .Read(current)
            .Fields.Where(field =>
                !given.Contains(field.Key)
                && field.Key != "version"
                && !(field.Key == "parentId" && given.Contains("parent"))
            );
        return document with { Fields = [.. sent, .. kept] };
    }

    private async Task<AgencyRow?> FindAgency(CardInput input)
    {
        // After GET, edit, PUT, only one of the two names the new agency.
        var slug = input.Agency == current?.Agency && input.AgencyId is not null ? null : input.Agency;
        var id = input.AgencyId == current?.AgencyId && slug is not null ? null : input.AgencyId;
        if ((slug ?? id) is not { } name)
            return null;

        var agency = await db.FindAgency(name);
        if (agency is null || (agency.RemovedAt is not null && agency.Id != current?.AgencyId))
            Wrong(slug is null ? "/agencyId" : "/agency", await db.NoSuchAgency(name));
        else if (id is not null && !agency.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
            Wrong("/agencyId", "'agency' and 'agencyId' name different agencies. Send one of them.");
        else if (current is not null && agency.Id != current.AgencyId && await db.HasChildren(current.Id))
            Wrong(
                "/agency",
                "Tier 3 cards have this card as their parent, so it cannot move to another agency. Take them from under it first."
            );
        return agency;
    }

    private async Task<string?> FindTeam(string? name)
    {
        if (name is null)
            return null;
        if (await db.FindTeamNamed(name) is { } team && (team.IsActive || team.Name == current?.OwnerTeam))
            return team.Name;
        Wrong("/ownerTeam", await db.NotOnRoster(name));
        return name;
    }

    private async Task<string?> FindParent(CardInput input, AgencyRow agency)
    {
        if ((input.Parent ?? input.ParentId) is not { } name)
            return null;
        var parent = input.Parent is null ? await db.FindCard(name) : await db.FindCardTitled(agency.Id, 2, name);
        if (
            parent is not { Tier: 2 }
            || parent.AgencyId != agency.Id
            || (parent.Status == CardStatus.Archived && parent.Id != current?.ParentId)
        )
            Wrong(
                input.Parent is null ? "/parentId" : "/parent",
                $"The parent must be a Tier 2 card of '{agency.Slug}' that is not archived, and {Prose.Quote(parent?.Title ?? name)} is not one."
            );
        return parent?.Id;
    }

    private void Wrong(string pointer, string message) =>
        findings.Add(Rule.WrongValue, Position.Start, message, pointer);
}
