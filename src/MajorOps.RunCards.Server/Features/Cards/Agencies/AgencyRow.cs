using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Markdown;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>An agency as its table holds it.</summary>
internal sealed record AgencyRow
{
    public required string Id { get; init; }

    public required string Slug { get; init; }

    public required string Name { get; init; }

    /// <summary>The JSON of a <see cref="StoredCard"/>.</summary>
    public required string Stored { get; init; }

    /// <summary>The JSON of a list of <see cref="CardError"/>.</summary>
    public required string Errors { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public DateTimeOffset? ConfirmedAt { get; init; }

    public DateTimeOffset? RemovedAt { get; init; }

    /// <summary>As the batch job, or a later change or confirmation, left it.</summary>
    public bool IsStale { get; init; }

    public DateTimeOffset? LastUsedAt { get; init; }

    public int IncidentCount { get; init; }

    public int? IrsScore { get; init; }

    public StoredCard ReadCard() => StoredJson.Read<StoredCard>(Stored);

    public Agency ToAgency(int staleAfterDays, DateTimeOffset now)
    {
        var stored = ReadCard();
        var body = Body.Empty with { Source = stored.Markdown, Html = stored.Html };
        var age = Age.Of(stored.Card, stored.History, ConfirmedAt, staleAfterDays, now);
        return new Agency(stored.Card, stored.Path, body, stored.History, age) { IsRemoved = RemovedAt is not null };
    }
}
