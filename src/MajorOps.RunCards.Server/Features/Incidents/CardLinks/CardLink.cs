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

    public string? ShortCommit() => Commit?[..CardPinner.ShortCommitLength];
}

[Edits(typeof(CardLink))]
internal sealed record NewLink(
    [Reads("line")] string? Agency = null,
    [Reads("line")] string? AgencyId = null,
    [Reads("line")] string? RunCardId = null,
    [Reads("text", 10_000)] string? Notes = null,
    int? Version = null,
    [Reads("line")] string? Commit = null
);

/// <summary>A link, and whether the card was linked just now.</summary>
internal sealed record LinkResult(CardLink Link, bool IsNew);
