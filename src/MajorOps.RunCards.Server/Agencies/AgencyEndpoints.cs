using System.ComponentModel;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Agencies;

/// <summary>A Tier 1 card as the API gives it. With <see cref="Errors"/>, its file is invalid and this is the last good content.</summary>
internal sealed record AgencyResource : AgencyView
{
    private readonly AgencyRow _row;
    private readonly Agency _agency;

    private AgencyResource(AgencyRow row, Agency agency, DateTimeOffset now)
        : base(Of(agency, now)) => (_row, _agency) = (row, agency);

    public string Id => _row.Id;

    public CardStatus Status =>
        _row.RemovedAt is not null ? CardStatus.Archived
        : _row.IsStale ? CardStatus.Stale
        : CardStatus.Active;

    public int? IrsScore => _row.IrsScore;

    public DateTimeOffset? LastUsedAt => _row.LastUsedAt;

    public int IncidentCount => _row.IncidentCount;

    public string Tier1CardPath => _agency.Path;

    public string Body => _agency.Body.Source;

    /// <summary>The last commit that changed it.</summary>
    public string? Commit => _agency.History.Commits is [var last, ..] ? last.Id : null;

    public DateTimeOffset CreatedAt => _row.CreatedAt;

    public DateTimeOffset? ConfirmedAt => _row.ConfirmedAt;

    public DateTimeOffset? RemovedAt => _row.RemovedAt;

    public IReadOnlyList<CardError> Errors => ColumnTypes.FromJson<List<CardError>>(_row.Errors);

    public static AgencyResource Of(AgencyRow row, Settings settings, DateTimeOffset now) =>
        new(row, row.ToAgency(settings.StaleAfterDays, now), now);
}

/// <summary>A commit that changed a Tier 1 card.</summary>
internal sealed record AgencyVersion(
    int Version,
    string Commit,
    string ChangedBy,
    DateTimeOffset ChangedAt,
    string ChangeReason
)
{
    public static IEnumerable<AgencyVersion> Of(History.FileHistory history) =>
        history.Commits.Select(
            (commit, index) =>
                new AgencyVersion(history.Commits.Count - index, commit.Id, commit.Author, commit.Date, commit.Subject)
        );
}

internal static class AgencyEndpoints
{
    public static void MapAgencies(this RouteGroupBuilder api)
    {
        var agencies = api.MapGroup("/agencies").WithTags("Agencies").RequireAuthorization(Policies.ReadCards);
        agencies.MapGet("/", List).Named("listAgencies", "List the Tier 1 cards");
        agencies.MapGet("/{slug}", Get).Named("getAgency", "One Tier 1 card, even after its file was removed");
        agencies
            .MapGet("/{slug}/versions", Versions)
            .Named("listAgencyVersions", "The commits that changed it, newest first");
        agencies
            .MapPost("/{slug}/confirm", Confirm)
            .RequireAuthorization(Policies.Command)
            .Named("confirmAgency", "Say that the card was checked and is still right");
        agencies
            .MapPost("/sync", Sync)
            .RequireAuthorization(Policies.Command)
            .WithMetadata(Transaction.ReadOnly)
            .Named("syncAgencies", "Fast-forward the checkout and read it now");
    }

    private static async Task<Listing<AgencyResource>> List(
        Session db,
        AgencySync sync,
        [AsParameters] Paging page,
        [Description("List the removed ones instead.")] bool removed = false
    ) => (await db.ListAgencies(page, removed)).Select(row => AgencyResource.Of(row, sync.Files.Settings, db.Now));

    private static async Task<AgencyResource> Get(Session db, AgencySync sync, string slug) =>
        AgencyResource.Of(await db.GetAgency(slug), sync.Files.Settings, db.Now);

    private static async Task<Listing<AgencyVersion>> Versions(Session db, string slug, [AsParameters] Paging page)
    {
        var (versions, below) = (AgencyVersion.Of((await db.GetAgency(slug)).ReadCard().History), page.Below());
        return page.Cut([.. versions.Where(version => version.Version < below)], version => version.Version);
    }

    private static async Task<AgencyResource> Confirm(Session db, AgencySync sync, Caller caller, string slug) =>
        AgencyResource.Of(await db.ConfirmAgency(await db.GetAgency(slug), caller.Email), sync.Files.Settings, db.Now);

    private static Task<SyncResult> Sync(
        AgencySync sync,
        CancellationToken cancellation,
        [Description("Take the checkout even if it is behind or empty.")] bool force = false
    ) => sync.Run(pull: true, force, cancellation);
}
