using System.Collections.Concurrent;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Integrations.Sources;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Finds out whether cards' runbooks and dashboards are still there, outside any transaction.</summary>
internal sealed class LinkChecker(TransactionRunner<LinkCheckService> runner, Prober prober, TimeProvider clock)
{
    private const int MaxParallelRequests = 16;

    public async Task CheckDue(CancellationToken cancellation)
    {
        var due = await runner.Read(service => service.ListDue(), cancellation);
        var checks = await CheckAll(due, cancellation);
        await runner.Write(service => service.Save(checks), cancellation);
    }

    /// <summary>Stores nothing.</summary>
    public async Task<List<LinkCheck>> CheckAll(IEnumerable<string> urls, CancellationToken cancellation)
    {
        var checks = new ConcurrentQueue<LinkCheck>();
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = MaxParallelRequests,
            CancellationToken = cancellation,
        };
        await Parallel.ForEachAsync(urls, options, (url, _) => CheckOne(url));
        return [.. checks];

        async ValueTask CheckOne(string url)
        {
            var fault = await prober.FindLinkFault(url, cancellation);
            var check = new LinkCheck
            {
                Id = Alert.Hash([url]),
                Url = url,
                Fault = fault,
                CheckedAt = clock.GetUtcNow(),
            };
            checks.Enqueue(check);
        }
    }
}
