using System.Text.Json.Serialization;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Reviews;

/// <summary>The prompt to check a card after an incident used it.</summary>
internal sealed record Review
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    [JsonIgnore]
    public int IncidentNumber { get; init; }

    public string IncidentKey => Incident.KeyOf(IncidentNumber);

    public required string IncidentTitle { get; init; }

    public required int Tier { get; init; }

    public required string Agency { get; init; }

    public string? RunCardId { get; init; }

    public required string Title { get; init; }

    public string? OwnerTeam { get; init; }

    /// <summary>The version that the incident used, for Tier 2 and 3.</summary>
    public int? Version { get; init; }

    /// <summary>The commit that the incident used, for Tier 1.</summary>
    public string? Commit { get; init; }

    /// <summary>What the MIM noted during the incident.</summary>
    public string? Notes { get; init; }

    public required DateTimeOffset OpenedAt { get; init; }

    public required DateTimeOffset DueAt { get; init; }

    public ReviewStatus Status => ClosedAt is null ? ReviewStatus.Open : ReviewStatus.Closed;

    public bool Overdue { get; init; }

    public ReviewOutcome? Outcome { get; init; }

    /// <summary>What was said on closing it.</summary>
    public string? Note { get; init; }

    public string? ClosedBy { get; init; }

    public DateTimeOffset? ClosedAt { get; init; }

    /// <summary>The fields that differ between the card as it was used and as it is now.</summary>
    public IReadOnlyList<FieldChange> Changes { get; init; } = [];

    /// <summary>For Tier 1: the commits since the one that was used, newest first.</summary>
    public IReadOnlyList<AgencyVersion> CommitsSince { get; init; } = [];

    /// <summary>Set while the review is open, if lookup does not put the card first for the incident's title.</summary>
    public LookupMiss? LookupMiss { get; init; }

    /// <summary>The card's steps, and its agency's. Those that are not done were skipped.</summary>
    public IReadOnlyList<CardStep> Steps { get; init; } = [];

    public CardReview ToCardReview() =>
        new()
        {
            Id = Id,
            IncidentId = IncidentId,
            IncidentKey = IncidentKey,
            RunCardId = RunCardId,
            Title = Title,
            Notes = Notes,
            IsOpen = ClosedAt is null,
            ClosedBy = ClosedBy,
        };
}

/// <summary>A request to close a review.</summary>
internal sealed record Closing(ReviewOutcome Outcome, [Reads("text", 10_000)] string? Note = null);

/// <summary>How a review ended, by whom and when.</summary>
internal sealed record ReviewClosure(ReviewOutcome Outcome, string? Note, string ClosedBy, DateTimeOffset ClosedAt);

/// <summary>Which reviews to list. A member sees those of their teams' cards.</summary>
internal sealed record ReviewFilter(
    ReviewStatus? Status = null,
    string? IncidentId = null,
    string? Agency = null,
    string? Member = null
);

/// <summary>Whether a review still waits for an answer.</summary>
[JsonConverter(typeof(CamelCaseEnum<ReviewStatus>))]
internal enum ReviewStatus
{
    Open,
    Closed,
}

/// <summary>What a review found.</summary>
[JsonConverter(typeof(CamelCaseEnum<ReviewOutcome>))]
internal enum ReviewOutcome
{
    Confirmed,
    NotApplicable,
    Updated,
}

/// <summary>An outcome as a sentence says it.</summary>
internal static class ReviewOutcomes
{
    public static string InWords(this ReviewOutcome outcome) =>
        outcome == ReviewOutcome.NotApplicable ? "not applicable" : outcome.ToLowerName();
}
