using MajorOps.RunCards.Server.Hosting;

namespace MajorOps.RunCards.Server.Storage;

/// <summary>Wakes those who wait for events: at once for this process's writes, and by one shared poll for other processes'.</summary>
internal sealed class EventBell : BackgroundService
{
    private readonly Database _database;
    private readonly ILogger<EventBell> _log;
    private TaskCompletionSource _next = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long _last;

    public EventBell(Database database, ILogger<EventBell> log)
    {
        (_database, _log) = (database, log);
        database.Committed += Ring;
    }

    /// <summary>Take this before reading the log, and wait for it after, so that nothing slips between the two.</summary>
    public Task Next => Volatile.Read(ref _next).Task;

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Repeat.Every(TimeSpan.FromMilliseconds(250), _database.Clock, _log, Poll, stoppingToken);

    private async Task Poll(CancellationToken cancellation)
    {
        var last = await _database.Read(db => db.LastEvent(), cancellation);
        if (Interlocked.Exchange(ref _last, last) != last)
            Ring();
    }

    private void Ring() => Interlocked.Exchange(ref _next, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
}
