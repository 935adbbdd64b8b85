using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Hosting;

/// <summary>A worker for each name that has work, so that a slow one holds up no other.</summary>
internal abstract class Workers(TimeProvider clock, EventBell bell, ILogger log) : BackgroundService
{
    private readonly Dictionary<string, Task> _running = [];

    protected ILogger Log => log;

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await Repeat.OnNews(bell, clock, log, Start, stoppingToken);
        await Task.WhenAll(_running.Values).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    protected abstract Task<List<string>> WithWork(CancellationToken cancellation);

    /// <summary>Returns once the name has no more work.</summary>
    protected abstract Task Work(string name, CancellationToken stopping);

    private async Task Start(CancellationToken stopping)
    {
        var ended = _running.Where(pair => pair.Value.IsCompleted).ToDictionary();
        foreach (var name in ended.Keys)
            _running.Remove(name);
        foreach (var name in (await WithWork(stopping)).Where(name => !_running.ContainsKey(name)))
            _running[name] = Task.Run(() => Work(name, stopping), CancellationToken.None);

        // Last, so that one worker's failure is logged and yet keeps no other from starting.
        await Task.WhenAll(ended.Values);
    }
}
