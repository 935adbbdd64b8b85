namespace MajorOps.RunCards.Server.Platform.Events;

/// <summary>
/// Wakes those who wait: at once for this process's writes, and by one shared poll for other processes'.
/// Take a task before reading, and wait for it after, so that nothing slips between the two.
/// </summary>
internal sealed class ChangeNotifier : BackgroundService
{
    private readonly ReadCache _cache;
    private readonly TimeProvider _clock;
    private readonly ILogger _log;
    private TaskCompletionSource _nextWrite = NewSignal();
    private TaskCompletionSource _nextEvent = NewSignal();
    private long _newestEvent;

    public ChangeNotifier(Database database, ReadCache cache, ILogger<ChangeNotifier> log)
    {
        _cache = cache;
        _clock = database.Clock;
        _log = log;
        database.Committed += () => Signal(ref _nextWrite);
    }

    /// <summary>For workers, whose work may come without an event.</summary>
    public Task NextWrite => Volatile.Read(ref _nextWrite).Task;

    /// <summary>For streams, of which there may be thousands.</summary>
    public Task NextEvent => Volatile.Read(ref _nextEvent).Task;

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        BackgroundLoop.AfterEachWrite(this, _clock, _log, _ => Poll(), stoppingToken);

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private static void Signal(ref TaskCompletionSource signal) =>
        Interlocked.Exchange(ref signal, NewSignal()).SetResult();

    private async Task Poll()
    {
        var generation = await _cache.Current(waits: true);
        var previous = Interlocked.Exchange(ref _newestEvent, generation.NewestEvent);
        if (previous == generation.NewestEvent)
            return;

        Signal(ref _nextEvent);
        Signal(ref _nextWrite);
    }
}
