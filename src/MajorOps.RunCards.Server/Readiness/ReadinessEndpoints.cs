using MajorOps.RunCards.Readiness;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Readiness;

internal sealed record Step(string Action, int Points);

/// <summary>An agency's readiness. Before the first run its band is <c>pending</c>, and its score null.</summary>
internal sealed record AgencyReadiness(
    string Agency,
    string Name,
    int? Score,
    Band Band,
    DateTimeOffset? ComputedAt,
    bool Tested,
    IReadOnlyList<Signal> Signals,
    IReadOnlyList<Step> NextSteps,
    IReadOnlyList<DailyScore> History
);

internal static class ReadinessEndpoints
{
    public const int DaysInList = 90;

    private const int DaysForOne = 730;

    public static void MapReadiness(this RouteGroupBuilder api)
    {
        var readiness = api.MapGroup("").WithTags("Readiness").RequireAuthorization(Policies.SignedIn);
        readiness.MapGet("/readiness", List).Named("listReadiness", "Every agency's score, with 90 days of history");
        readiness
            .MapGet("/agencies/{slug}/readiness", Get)
            .Named("getReadiness", "One agency's score, with two years of history");
        readiness
            .MapPost("/batch", Run)
            .RequireAuthorization(Policies.Command)
            .WithMetadata(Transaction.ReadOnly)
            .Named("runBatch", "Mark stale cards and score every agency now");
    }

    public static async Task<Listing<AgencyReadiness>> List(Session db, Caller caller, [AsParameters] Paging page)
    {
        var agencies = await db.ListAgencies(page, removed: false);
        return new(await Of(db, caller, agencies.Items, DaysInList), agencies.NextCursor);
    }

    public static async Task<BatchResult> Run(Database database, AgencySync sync, CancellationToken cancellation)
    {
        await sync.Run(pull: false, force: false, cancellation);
        return await Batch.Run(database, sync.Files.Settings, null, cancellation);
    }

    private static async Task<AgencyReadiness> Get(Session db, Caller caller, string slug) =>
        (await Of(db, caller, [await db.GetAgency(slug)], DaysForOne))[0];

    private static async Task<List<AgencyReadiness>> Of(
        Session db,
        Caller caller,
        IReadOnlyList<AgencyRow> agencies,
        int days
    )
    {
        if (agencies.Count == 0)
            return [];
        var (scores, history) = await db.ScoresOf(agencies[0].Slug, agencies[^1].Slug, days);
        var named = caller.May(Policies.ReadCards);
        return
        [
            .. agencies.Select(agency =>
                scores.GetValueOrDefault(agency.Id) is { } it
                    ? new AgencyReadiness(
                        agency.Slug,
                        agency.Name,
                        it.Score,
                        it.Band,
                        it.ComputedAt,
                        it.Tested,
                        it.Signals,
                        [.. it.NextSteps.Select(step => new Step(named ? step.Action : step.Kind, step.Points))],
                        [.. history[agency.Id]]
                    )
                    : new AgencyReadiness(
                        agency.Slug,
                        agency.Name,
                        null,
                        Band.Pending,
                        null,
                        agency.IncidentCount > 0,
                        [],
                        [],
                        []
                    )
            ),
        ];
    }
}
