using System.Text.Json;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Monitors;
using MajorOps.RunCards.Site;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Site;

/// <summary>The API that gives <c>snapshot.json</c>.</summary>
internal static class SnapshotEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        var allTiers = api.MapGroup("").WithTags("All tiers").RequireAuthorization(Policies.ReadCards);

        allTiers
            .MapGet("/snapshot", Get)
            .Named("getSnapshot", "Everything that the static site needs, from one consistent read");
    }

    private static async Task<Snapshot> Get(
        HttpResponse response,
        LiveCatalog catalog,
        CardHealthService cardHealth,
        ITransaction transaction
    )
    {
        var current = await catalog.Current();
        var health = await cardHealth.LastKnown(current.Snapshot.RunCards);

        // Weak, because `takenAt` moves on while the content stays.
        var healthHash = Theme.Hash(JsonSerializer.SerializeToUtf8Bytes(health));
        response.Headers.ETag = $"W/\"{current.Revision}.{healthHash}\"";
        return current.Snapshot with { TakenAt = transaction.Now, Health = health };
    }
}
