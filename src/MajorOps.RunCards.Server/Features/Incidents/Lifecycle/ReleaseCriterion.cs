namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>
/// Something that a linked Tier 3 card, as it was read, says must be true before its application counts as recovered.
/// </summary>
internal sealed record ReleaseCriterion(
    string Id,
    string RunCardId,
    string Title,
    string Criterion,
    string? TickedBy,
    DateTimeOffset? TickedAt
)
{
    public bool Met => TickedAt is not null;
}

/// <summary>Ticks a release criterion, or takes the tick back.</summary>
[Edits(typeof(ReleaseCriterion))]
internal sealed record Tick(bool Met);
