using System.Text.Json.Serialization;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Reviews;

[JsonConverter(typeof(CamelCaseEnum<ReviewStatus>))]
internal enum ReviewStatus
{
    Open,
    Closed,
}

[JsonConverter(typeof(CamelCaseEnum<ReviewOutcome>))]
internal enum ReviewOutcome
{
    Confirmed,
    NotApplicable,
    Updated,
}

internal static class ReviewOutcomes
{
    public static string InWords(this ReviewOutcome outcome) =>
        outcome == ReviewOutcome.NotApplicable ? "not applicable" : outcome.ToString().ToLowerInvariant();
}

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
    public IReadOnlyList<Agencies.AgencyVersion> CommitsSince { get; init; } = [];
}
