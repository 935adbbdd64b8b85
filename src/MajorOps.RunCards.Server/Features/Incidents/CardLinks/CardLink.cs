using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>A card that an incident used, pinned to the version or commit that was read.</summary>
internal sealed record CardLink
{
    public required string Id { get; init; }

    public required string IncidentId { get; init; }

    public required int Tier { get; init; }

    public required string Agency { get; init; }

    public required string AgencyId { get; init; }

    public string? RunCardId { get; init; }

    public required string Title { get; init; }

    public int? Version { get; init; }

    public string? Commit { get; init; }

    public string? Notes { get; init; }

    public required string LinkedBy { get; init; }

    public required DateTimeOffset LinkedAt { get; init; }

    /// <summary>The system that the card is used for; null for a whole agency.</summary>
    public string? System { get; init; }

    /// <summary>The card's level now. Once the incident is resolved, its level when it was linked.</summary>
    public AlarmLevel AlarmLevel { get; init; }

    /// <summary>The names of the windows that are open on it, at that same time.</summary>
    public IReadOnlyList<string> OpenWindows { get; init; } = [];

    public string? ShortCommit() => Commit?[..CardPinner.ShortCommitLength];
}

[Edits(typeof(CardLink))]
internal sealed record NewLink(
    [Reads("line")] string? Agency = null,
    [Reads("line")] string? AgencyId = null,
    [Reads("line")] string? RunCardId = null,
    [Reads("text", 10_000)] string? Notes = null,
    int? Version = null,
    [Reads("line")] string? Commit = null,
    [Reads("line")] string? System = null
);

/// <summary>A link, with its card as that is now.</summary>
internal sealed record UsedCard(CardLink Link, PlacedCard Card);

/// <summary>A link, and whether the card was linked just now.</summary>
internal sealed record LinkResult(CardLink Link, bool IsNew);
