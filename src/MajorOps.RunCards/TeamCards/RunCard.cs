using System.Text.Json.Serialization;

namespace MajorOps.RunCards.TeamCards;

/// <summary>Where a Tier 2 or 3 card is in its life.</summary>
[JsonConverter(typeof(CamelCaseEnum<CardStatus>))]
internal enum CardStatus
{
    Active,
    Stale,
    Draft,
    Archived,
}

/// <summary>Where a save came from.</summary>
[JsonConverter(typeof(CamelCaseEnum<SaveSource>))]
internal enum SaveSource
{
    Api,
    Console,
    Push,
}

/// <summary>A Tier 2 (system class) or Tier 3 (application) card.</summary>
internal sealed record RunCard
{
    public required string Id { get; init; }

    public required int Tier { get; init; }

    public required string Agency { get; init; }

    public required string AgencyId { get; init; }

    public required string Title { get; init; }

    public required CardStatus Status { get; init; }

    public string? OwnerTeam { get; init; }

    public string? OwnerEmail { get; init; }

    public string? ParentId { get; init; }

    public required CardContent Content { get; init; }

    public required int Version { get; init; }

    public required string CreatedBy { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public required DateTimeOffset UpdatedAt { get; init; }

    public DateTimeOffset? ConfirmedAt { get; init; }

    public DateTimeOffset? LastUsedAt { get; init; }

    public int IncidentCount { get; init; }

    /// <summary>The version that <c>runcards push</c> last agreed with. A later one was made by someone else.</summary>
    public int? PushedVersion { get; init; }

    /// <summary>Whether it is on the site and in lookup.</summary>
    public bool IsLive() => Status is CardStatus.Active or CardStatus.Stale;

    public CardState State()
    {
        var savedStatus = Status == CardStatus.Stale ? CardStatus.Active : Status;
        return new CardState(Agency, Title, savedStatus, OwnerTeam, OwnerEmail, ParentId, Content);
    }
}

/// <summary>All that a save can change. Going stale is no change.</summary>
internal sealed record CardState(
    string Agency,
    string Title,
    CardStatus Status,
    string? OwnerTeam,
    string? OwnerEmail,
    string? ParentId,
    CardContent Content
);
