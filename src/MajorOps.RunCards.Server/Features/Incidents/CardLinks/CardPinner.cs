using MajorOps.RunCards.Cards;
using MajorOps.RunCards.History;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>A card as it was read: a Tier 1 card by its commit, and any other by its version.</summary>
internal sealed record CardPin(int Tier, string AgencyId)
{
    public string? RunCardId { get; init; }

    public int? Version { get; init; }

    public string? Commit { get; init; }

    /// <summary>A Tier 1 card's content, as it is stored.</summary>
    public string? Content { get; init; }

    /// <summary>The system that a Tier 1 card is used for, as the card spells it.</summary>
    public string? System { get; init; }

    public string CardKey => RunCardId ?? AgencyId;
}

/// <summary>Works out which card a new link means, and which version or commit of it.</summary>
internal sealed class CardPinner(AgencyStore agencies, AgencyService agencyService, CardStore cards)
{
    public const int ShortCommitLength = 7;

    public Task<CardPin> Pin(NewLink input) => input.RunCardId is { } id ? PinRunCard(id, input) : PinAgency(input);

    private async Task<CardPin> PinAgency(NewLink input)
    {
        var name = input.Agency ?? input.AgencyId;
        if (name is null)
            throw ProblemException.Invalid("/agency", "Say which card was used: give 'agency' or 'runCardId'.");

        var agency = await agencies.Find(name);
        if (agency is null)
        {
            var explanation = await agencyService.ExplainUnknown(name);
            throw ProblemException.Invalid("/agency", explanation);
        }

        if (input.Version is not null)
            throw ProblemException.Invalid("/version", "A Tier 1 card is pinned by 'commit', not 'version'.");

        var stored = agency.ReadCard();
        var commits = stored.History.Commits;
        var newest = commits.Count > 0 ? commits[0] : null;
        var read = input.Commit is null ? newest : GetCommit(commits, input.Commit);

        // Only the newest content is at hand. For an older commit, the review lists the commits since.
        return new CardPin(Tier: 1, agency.Id)
        {
            Commit = read?.Id,
            Content = read == newest ? agency.Stored : null,
            System = GetSystemName(stored.Card, input.System),
        };
    }

    private async Task<CardPin> PinRunCard(string id, NewLink input)
    {
        var card = await cards.Find(id);
        if (card is null)
            throw ProblemException.Invalid("/runCardId", $"There is no card {Prose.Quote(id)}.");

        if ((input.Agency ?? input.AgencyId) is { } name)
        {
            var agency = await agencies.Find(name);
            if (agency?.Id != card.AgencyId)
            {
                var message = $"That card belongs to '{card.Agency}'. Give 'agency' or 'runCardId', not both.";
                throw ProblemException.Invalid("/agency", message);
            }
        }

        if (input.Version < 1 || input.Version > card.Version)
            throw ProblemException.Invalid("/version", $"The card's versions are 1 to {card.Version}.");

        return new CardPin(card.Tier, card.AgencyId) { RunCardId = card.Id, Version = input.Version ?? card.Version };
    }

    private static string? GetSystemName(AgencyCard card, string? name)
    {
        if (name is null)
            return null;

        if (card.SystemNamed(name) is { } system)
            return system.Name;

        var names = Prose.List(card.Systems.Select(known => Prose.Quote(known.Name)), "and");
        throw ProblemException.Invalid("/system", $"{card.Name} has no system {Prose.Quote(name)}. It has {names}.");
    }

    private static FileCommit GetCommit(IReadOnlyList<FileCommit> commits, string prefix)
    {
        var found = commits.FirstOrDefault(commit => commit.Id.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
        if (found is null || prefix.Length < ShortCommitLength)
            throw ProblemException.Invalid("/commit", $"{Prose.Quote(prefix)} is not a commit that changed this card.");

        return found;
    }
}
