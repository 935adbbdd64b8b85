using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Dispatch;

/// <summary>Dispatches each incident that is due, in a transaction of its own. Any number of servers may run it.</summary>
internal sealed partial class AutoDispatchWorker(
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

            try
            {
                await dispatcher.Write(service => service.Dispatch(id, finder, pageFrom), cancellation);
            }
            catch (Exception failure)
                when (DatabaseFault.Reason(failure) is null && !cancellation.IsCancellationRequested)
            {
                // Trying again would fail again, and hold up every later incident.
                LogFailed(id, failure);
                await dispatcher.Write(service => service.HandToMim(id), cancellation);
            }
        }
    }

    [LoggerMessage(
        Level = LogLevel.Error,
        Message = "Incident {IncidentId} could not be dispatched, so the MIM team is paged."
    )]
    private partial void LogFailed(string incidentId, Exception exception);
}
