using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>Dispatches each incident that is due, in a transaction of its own. Any number of servers may run it.</summary>
internal sealed class AutoDispatchWorker(
    TransactionRunner<AutoDispatchStore> store,
    TransactionRunner<LiveCatalog> catalog,
    TransactionRunner<AutoDispatcher> dispatcher,
    RepositoryFiles files,
    ChangeNotifier notifier,
    TimeProvider clock,
    ILogger<AutoDispatchWorker> log
) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        BackgroundLoop.AfterEachWrite(notifier, clock, log, DispatchDue, stoppingToken);

    private async Task DispatchDue(CancellationToken cancellation)
    {
        if (files.Settings.PageFrom is not { } pageFrom)
            return;

        foreach (var id in await store.Read(dispatches => dispatches.ListDueIds(), cancellation))
        {
            // Lookup's index is built here, if it must be, and not while the write lock is held.
            var snapshot = await catalog.Read(live => live.Current(), cancellation);
            var finder = snapshot.Finder;

            await dispatcher.Write(service => service.Dispatch(id, finder, pageFrom), cancellation);
        }
    }
}
