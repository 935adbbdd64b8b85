using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>A card as one save left it. The database refuses to change or delete these.</summary>
internal sealed record CardVersion
{
    public required string Id { get; init; }

    public required string RunCardId { get; init; }

    public required int Version { get; init; }

    public required string Agency { get; init; }

    public required string Title { get; init; }

    public required CardStatus Status { get; init; }

    public string? OwnerTeam { get; init; }

    public string? OwnerEmail { get; init; }

    public string? ParentId { get; init; }

    public required CardContent Content { get; init; }

    public required SaveSource Source { get; init; }

    public required string ChangedBy { get; init; }

    public required DateTimeOffset ChangedAt { get; init; }

    public string? ChangeReason { get; init; }

    public CardState State() => new(Agency, Title, Status, OwnerTeam, OwnerEmail, ParentId, Content);
}

/// <summary>A request to bring back an old version. <paramref name="Version"/> is the one that was read.</summary>
[OptionalBody]
internal sealed record Restoration(int? Version = null, [Reads("line", 1000)] string? ChangeReason = null);

/// <summary>The fields that differ between two versions of a card.</summary>
internal sealed record CardDiff(int From, int To, IReadOnlyList<FieldChange> Changes);
