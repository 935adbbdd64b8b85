namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>
/// Turns events into deliveries, and escalates pages. An event is written with its change, and its deliveries with the
/// reader's place in the log, so each is queued exactly once, whichever process made it and whatever crashes.
/// </summary>
internal sealed class OutboxWriter(
    TransactionRunner<RoutingBacklog> backlogRunner,
    TransactionRunner<RoutingPass> passRunner,
    ChangeNotifier notifier,
    TimeProvider clock,
    IHostApplicationLifetime lifetime,
    ILogger<OutboxWriter> log
) : BackgroundService
{
    // Most events are for nobody. Passing over those in memory saves a write.
    private long _checkedUpTo;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // Links need the server's address, which is known once it listens.
        using var started = CancellationTokenSource.CreateLinkedTokenSource(lifetime.ApplicationStarted, stoppingToken);
        await Task.Delay(Timeout.Infinite, started.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        await BackgroundLoop.AfterEachWrite(notifier, clock, log, RouteBacklog, stoppingToken);
    }

    private async Task RouteBacklog(CancellationToken cancellation)
    {
        var check = await backlogRunner.Read(backlog => backlog.Check(_checkedUpTo), cancellation);
        var isCaughtUp = !check.HasWork;
        if (check.HasWork)
            isCaughtUp = await passRunner.Write(pass => pass.Run(), cancellation);

        if (isCaughtUp)
            _checkedUpTo = check.LastSequence;
    }
}
