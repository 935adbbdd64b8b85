using System.Collections.Concurrent;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Integrations.Sources;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Monitors;

internal sealed record LinkCheck
{
    public required string Id { get; init; }

    public required string Url { get; init; }

    public required DateTimeOffset CheckedAt { get; init; }

    public string? Fault { get; init; }
}

/// <summary>Whether cards' runbooks and dashboards are still there.</summary>
internal static class LinkChecks
{
    public static IEnumerable<string> LinksOf(RunCard card) =>
        card.Content is Tier3Content it ? it.DashboardUrls.Prepend(it.RunbookUrl).OfType<string>().Distinct() : [];

    public static List<DeadLink> Of(RunCard card, Dictionary<string, DeadLink> dead) =>
        [.. LinksOf(card).Select(dead.GetValueOrDefault).OfType<DeadLink>()];

    public static async Task<List<LinkCheck>> CheckLinks(
        this Prober prober,
        IEnumerable<string> urls,
        CancellationToken cancellation
    )
    {
        var found = new ConcurrentQueue<LinkCheck>();
        await Parallel.ForEachAsync(
            urls,
            new ParallelOptions { MaxDegreeOfParallelism = 16, CancellationToken = cancellation },
            async (url, _) =>
                found.Enqueue(
                    new()
                    {
                        Id = Alert.Hash([url]),
                        Url = url,
                        Fault = await prober.Fault(url, cancellation),
                        CheckedAt = prober.Clock.GetUtcNow(),
                    }
                )
        );
        return [.. found];
    }

    extension(Session db)
    {
        public Task SaveLinks(IEnumerable<LinkCheck> links) => db.PutAll("link_checks", links);

        public async Task<Dictionary<string, DeadLink>> DeadLinks() =>
            (await db.All<LinkCheck>("SELECT * FROM link_checks WHERE fault IS NOT NULL")).ToDictionary(
                link => link.Url,
                link => new DeadLink(link.Url, link.Fault!, link.CheckedAt)
            );

        public async Task<HashSet<string>> LinksCheckedToday() =>
            [
                .. await db.All<string>(
                    "SELECT url FROM link_checks WHERE checked_at > @since",
                    new { since = db.Now.AddDays(-1) }
                ),
            ];
    }
}
