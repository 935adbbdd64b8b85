using System.ComponentModel;
using System.Text.Json;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Monitors;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.Site;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Cards;

internal static class LookupEndpoints
{
    private const int LongestQuery = 1000;

    public static void MapLookup(this RouteGroupBuilder api)
    {
        var all = api.MapGroup("").WithTags("All tiers").RequireAuthorization(Policies.ReadCards);
        all.MapGet("/lookup", Lookup)
            .Produces<LookupAnswer>()
            .Named("lookup", "The card, alarm level and first contact for what a caller says");
        all.MapGet("/snapshot", TakeSnapshot)
            .Named("getSnapshot", "Everything that the static site needs, from one consistent read");
    }

    // Windows open and close on the minute.
    private static Task<ReadyAnswer> Lookup(
        Moment moment,
        LiveCatalog live,
        TimeProvider clock,
        [Description("Such as: something is wrong with payroll")] string q
    )
    {
        var (words, now) = (q.Length > LongestQuery ? q[..LongestQuery] : q, clock.GetUtcNow());
        return moment.Read("lookup", (words, now.ToUnixTimeSeconds() / 60), async db =>
            ReadyAnswer.Of((await live.Current(db)).Dispatch.Find(words, now))
        );
    }

    private static async Task<Snapshot> TakeSnapshot(HttpResponse response, Session db, LiveCatalog live, Prober prober)
    {
        var edition = await live.Current(db);
        var health = await db.LastKnownHealth(edition.Snapshot.RunCards, prober);

        // Weak, because `takenAt` moves on while the content stays.
        response.Headers.ETag = $"W/\"{edition.Revision}.{Theme.Hash(JsonSerializer.SerializeToUtf8Bytes(health))}\"";
        return edition.Snapshot with { TakenAt = db.Now, Health = health };
    }
}
