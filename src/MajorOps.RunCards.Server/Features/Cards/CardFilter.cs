using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>Which cards to list. Without a status, all but the archived.</summary>
internal sealed record CardFilter
{
    public int? Tier { get; init; }

    /// <summary>A slug or an id.</summary>
    public string? Agency { get; init; }

    public CardStatus? Status { get; init; }

    public string? OwnerTeam { get; init; }

    /// <summary>Text in the title or content.</summary>
    public string? Words { get; init; }

    /// <summary>The email of a user, for the cards that their teams keep.</summary>
    public string? Member { get; init; }
}
