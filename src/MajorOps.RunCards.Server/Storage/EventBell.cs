using MajorOps.RunCards.Server.Hosting;

namespace MajorOps.RunCards.Server.Storage;

/// <summary>Wakes those who wait: at once for this process's writes, and by one shared poll for other processes'. Take a task before reading, and wait for it after, so that nothing slips between the two.</summary>
internal sealed class EventBell : BackgroundService
{
    private readonly (Database Database, Recall Recall, ILogger Log) _uses;
    private TaskCompletionSource _write = NewRing();
    private TaskCompletionSource _event = NewRing();
    private long _newest;

    public EventBell(Database database, Recall recall, ILogger<EventBell> log)
    {
        _uses = (database, recall, log);
        database.Committed += () => Ring(ref _write);
    }

    /// <summary>For workers, whose work may come without an event.</summary>
    public Task Next => Volatile.Read(ref _write).Task;

    /// <summary>For streams, of which there may be thousands.</summary>
    public Task NextEvent => Volatile.Read(ref _event).Task;

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Repeat.OnNews(this, _uses.Database.Clock, _uses.Log, _ => Poll(), stoppingToken);

    private static TaskCompletionSource NewRing() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private static void Ring(ref TaskCompletionSource ring) => Interlocked.Exchange(ref ring, NewRing()).SetResult();

    private async Task Poll()
    {
        if (
            (await _uses.Recall.Now(waits: true)).NewestEvent is var newest
            && Interlocked.Exchange(ref _newest, newest) == newest
        )
            return;
        Ring(ref _event);
        Ring(ref _write);
    }
}
