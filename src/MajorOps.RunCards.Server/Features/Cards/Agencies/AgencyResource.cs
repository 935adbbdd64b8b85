using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>
/// A Tier 1 card as the API gives it. With <see cref="Errors"/>, its file is invalid and this is the last good content.
/// </summary>
internal sealed record AgencyResource : AgencyView
{
    private readonly AgencyRow _row;
    private readonly Agency _agency;

    private AgencyResource(AgencyRow row, Agency agency, DateTimeOffset now)
        : base(Of(agency, now))
    {
        _row = row;
        _agency = agency;
    }

    public string Id => _row.Id;

    public CardStatus Status =>
        _row switch
        {
            { RemovedAt: not null } => CardStatus.Archived,
            { IsStale: true } => CardStatus.Stale,
            _ => CardStatus.Active,
        };

    public int? IrsScore => _row.IrsScore;

    public DateTimeOffset? LastUsedAt => _row.LastUsedAt;

    public int IncidentCount => _row.IncidentCount;

    public string Tier1CardPath => _agency.Path;

    public string Body => _agency.Body.Source;

    /// <summary>The last commit that changed it.</summary>
    public string? Commit => _agency.History.Commits is [var newest, ..] ? newest.Id : null;

    public DateTimeOffset CreatedAt => _row.CreatedAt;

    public DateTimeOffset? ConfirmedAt => _row.ConfirmedAt;

    public DateTimeOffset? RemovedAt => _row.RemovedAt;

    public IReadOnlyList<CardError> Errors => StoredJson.Read<List<CardError>>(_row.Errors);

    public static AgencyResource From(AgencyRow row, int staleAfterDays, DateTimeOffset now) =>
        new(row, row.ToAgency(staleAfterDays, now), now);
}
