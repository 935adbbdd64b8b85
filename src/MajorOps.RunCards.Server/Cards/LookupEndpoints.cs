using System.ComponentModel;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Monitors;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Cards;

internal static class LookupEndpoints
{
    public static void MapLookup(this RouteGroupBuilder api)
    {
        var all = api.MapGroup("").WithTags("All tiers").RequireAuthorization(Policies.ReadCards);
        all.MapGet("/lookup", Lookup).Named("lookup", "The card, alarm level and first contact for what a caller says");
        all.MapGet("/snapshot", TakeSnapshot).Named("getSnapshot", "Everything that the static site needs, from one consistent read");
    }

    private static async Task<LookupAnswer> Lookup(Session db, LiveCatalog live, [Description("Such as: something is wrong with payroll")] string q) =>
        (await live.Current(db)).Dispatch.Find(q, db.Now);

    private static async Task<Snapshot> TakeSnapshot(HttpResponse response, Session db, LiveCatalog live, Prober prober)
    {
        var edition = await live.Current(db);
        var health = await db.LastKnownHealth(edition.Snapshot.RunCards, prober);

        // Weak, because `takenAt` moves on while the content stays.
        response.Headers.ETag = $"W/\"{edition.Revision}.{Alert.Hash([ColumnTypes.ToJson(health)])}\"";
        return edition.Snapshot with { TakenAt = db.Now, Health = health };
    }
}
