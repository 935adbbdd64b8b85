using System.ComponentModel;
using MajorOps.RunCards.Lookup;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>The API that finds a card from what a caller says.</summary>
internal static class LookupEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        var allTiers = api.MapGroup("").WithTags("All tiers").RequireAuthorization(Policies.ReadCards);

        allTiers
            .MapGet("/lookup", Lookup)
            .Produces<LookupAnswer>()
            .Named("lookup", "The card, alarm level and first contact for what a caller says");
    }

    private static async Task<CachedJson> Lookup(
        HttpContext http,
        ReadCache cache,
        RecentQuestions recentQuestions,
        TransactionRunner<LiveCatalog> runner,
        TimeProvider clock,
        [Description("Such as: something is wrong with payroll")] string q
    )
    {
        var generation = await cache.For(http);
        var words = q.Length > QueryReader.MaxLength ? q[..QueryReader.MaxLength] : q;
        var now = clock.GetUtcNow();

        var isFirstAsking = recentQuestions.Add(words);
        if (isFirstAsking)
            return await Search();

        var key = new CacheKey(words, Minute: now.ToUnixTimeSeconds() / 60);
        return await generation.GetOrLoad("lookup", key, Search);

        async Task<CachedJson> Search()
        {
            var site = await generation.GetOrLoad("site", key: 0, () => runner.Read(catalog => catalog.Current()));
            return CachedJson.From(site.Finder.Find(words, now));
        }
    }

    /// <summary>Windows open and close on the minute, so an answer holds for the rest of its minute.</summary>
    private sealed record CacheKey(string Words, long Minute);
}
