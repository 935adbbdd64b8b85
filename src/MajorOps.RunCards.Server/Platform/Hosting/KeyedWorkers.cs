namespace MajorOps.RunCards.Server.Platform.Hosting;

/// <summary>A worker for each key that has work, such as a channel, so that a slow one holds up no other.</summary>
internal abstract class KeyedWorkers(TimeProvider clock, ChangeNotifier notifier, ILogger log) : BackgroundService
{
    private readonly Dictionary<string, Task> _running = [];

    protected ILogger Log => log;

    protected TimeProvider Clock => clock;

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await BackgroundLoop.AfterEachWrite(notifier, clock, log, StartWorkers, stoppingToken);
        await Task.WhenAll(_running.Values).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    protected abstract Task<List<string>> ListKeysWithWork(CancellationToken cancellation);

    /// <summary>Returns once the key has no more work.</summary>
    protected abstract Task Work(string key, CancellationToken stopping);

    private async Task StartWorkers(CancellationToken stopping)
    {
        var ended = _running.Where(worker => worker.Value.IsCompleted).ToDictionary();
        foreach (var key in ended.Keys)
            _running.Remove(key);

        var keys = await ListKeysWithWork(stopping);
        foreach (var key in keys)
        {
            if (!_running.ContainsKey(key))
                _running[key] = Task.Run(() => Work(key, stopping), CancellationToken.None);
        }

        // Last, so that one worker's failure is logged and yet keeps no other from starting.
        await Task.WhenAll(ended.Values);
    }
}
