using MajorOps.RunCards.Readiness;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>What cards need from reviews: a save can close one, and the site lists those that are open.</summary>
internal interface ICardReviews
{
    Task<CardReview?> Find(string id);

    /// <summary>The open reviews by their agency's slug, the earliest due first.</summary>
    Task<ILookup<string, OpenReview>> ListOpenByAgency();

    Task CloseAsUpdated(CardReview review, string? note, string actor);
}

/// <summary>The part of a review that the editor shows and a save needs.</summary>
internal sealed record CardReview
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required string IncidentKey { get; init; }

    /// <summary>Null for the review of a Tier 1 card.</summary>
    public required string? RunCardId { get; init; }

    /// <summary>The card's title when the review was read.</summary>
    public required string Title { get; init; }

    /// <summary>What the MIM noted during the incident.</summary>
    public required string? Notes { get; init; }

    public required bool IsOpen { get; init; }

    public required string? ClosedBy { get; init; }
}
