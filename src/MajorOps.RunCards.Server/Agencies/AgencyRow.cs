using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.History;
using MajorOps.RunCards.Markdown;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Agencies;

/// <summary>A Tier 1 card as the database keeps it, in JSON. Add fields only: old rows must still read.</summary>
internal sealed record StoredCard(
    AgencyCard Card,
    string Path,
    string Markdown,
    string Html,
    FileHistory History,
    bool WasValid
)
{
    public static StoredCard Of(Agency agency, bool valid) =>
        new(agency.Card, agency.Path, agency.Body.Source, agency.Body.Html, agency.History, valid);

    /// <summary>What it says, for comparing.</summary>
    public object Fields() => new { content = Card, body = Markdown };
}

/// <summary>Why a card's file was not taken.</summary>
internal sealed record CardError(string File, int Line, int Column, string Code, string Message)
{
    public static CardError Of(Finding finding) =>
        new(finding.File, finding.Position.Line, finding.Position.Column, finding.Rule.Code, finding.Message);
}

internal sealed record AgencyRow
{
    public required string Id { get; init; }

    public required string Slug { get; init; }

    public required string Name { get; init; }

    public required string Stored { get; init; }

    public required string Errors { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public DateTimeOffset? ConfirmedAt { get; init; }

    public DateTimeOffset? RemovedAt { get; init; }

    /// <summary>As the batch job, or a later change or confirmation, left it.</summary>
    public bool IsStale { get; init; }

    public DateTimeOffset? LastUsedAt { get; init; }

    public int IncidentCount { get; init; }

    public int? IrsScore { get; init; }

    public StoredCard ReadCard() => ColumnTypes.FromJson<StoredCard>(Stored);

    public Agency ToAgency(int staleAfterDays, DateTimeOffset now)
    {
        var stored = ReadCard();
        return new(
            stored.Card,
            stored.Path,
            Body.Empty with
            {
                Source = stored.Markdown,
                Html = stored.Html,
            },
            stored.History,
            Age.Of(stored.Card, stored.History, ConfirmedAt, staleAfterDays, now)
        )
        {
            IsRemoved = RemovedAt is not null,
        };
    }
}
