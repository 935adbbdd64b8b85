using MajorOps.RunCards.Integrations.Channels;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>A Tier 2 or 3 card that is stale.</summary>
internal sealed record StaleCard
{
    public required string Id { get; init; }

    public required string Title { get; init; }
}

/// <summary>An agency whose Tier 1 card is stale.</summary>
internal sealed record StaleAgency
{
    public required string Slug { get; init; }

    public required string Name { get; init; }
}

/// <summary>Reads what a digest lists, and who has had one.</summary>
internal sealed class DigestStore(Session db)
{
    public Task<List<StaleCard>> ListStaleCards() =>
        db.All<StaleCard>("SELECT id, title FROM runcards WHERE status = 'stale' ORDER BY title_key");

    public Task<List<StaleAgency>> ListStaleAgencies() =>
        db.All<StaleAgency>("SELECT slug, name FROM agencies WHERE is_stale AND removed_at IS NULL ORDER BY slug");

    public Task<List<string>> ListRecipientsSince(DateTimeOffset since) =>
        db.All<string>(
            $"SELECT recipient FROM deliveries WHERE event = '{EventTypes.Digest}' AND created_at > @since",
            new { since }
        );
}
