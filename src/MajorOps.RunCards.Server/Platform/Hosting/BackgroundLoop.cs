namespace MajorOps.RunCards.Server.Platform.Hosting;

/// <summary>Background work that outlives its own failures. A failure is logged once, however long it lasts.</summary>
internal static partial class BackgroundLoop
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(250);

    // Under a flood of writes, one pass serves all that came meanwhile.
    private static readonly TimeSpan Debounce = TimeSpan.FromMilliseconds(15);

    /// <summary>Runs until stopped; never, for an interval of zero.</summary>
    public static Task Every(
        TimeSpan interval,
        TimeProvider clock,
        ILogger log,
        Func<CancellationToken, Task> work,
        CancellationToken stopping
    )
    {
        if (interval == TimeSpan.Zero)
            return Task.CompletedTask;

        var delay = TimeSpan.FromMilliseconds(Math.Clamp(interval.TotalMilliseconds, 1, int.MaxValue));
        return Run(() => Task.Delay(delay, clock, stopping), log, work, stopping);
    }

    /// <summary>Runs at once, after each write, and four times a second for what has become due.</summary>
    public static Task AfterEachWrite(
        ChangeNotifier notifier,
        TimeProvider clock,
        ILogger log,
        Func<CancellationToken, Task> work,
        CancellationToken stopping
    )
    {
        var nextWrite = Task.CompletedTask;
        return Run(Wait, log, work, stopping);

        async Task Wait()
        {
            // Not WaitAsync, whose time-out makes an exception.
            await Task.WhenAny(nextWrite, Task.Delay(PollInterval, clock, stopping));
            await Task.Delay(Debounce, stopping);
            nextWrite = notifier.NextWrite;
        }
    }

    private static async Task Run(
        Func<Task> wait,
        ILogger log,
        Func<CancellationToken, Task> work,
        CancellationToken stopping
    )
    {
        string? lastFailure = null;
        while (true)
        {
            await wait().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
            if (stopping.IsCancellationRequested)
                return;

            try
            {
                await work(stopping);
                lastFailure = null;
            }
            catch (Exception failure)
            {
                var description = DatabaseFault.Reason(failure) ?? failure.Message;
                if (description != lastFailure && !stopping.IsCancellationRequested)
                    Report(log, failure);
                lastFailure = description;
            }
        }
    }

    // ReadCache reports a database that cannot be reached, once for all loops.
    private static void Report(ILogger log, Exception failure)
    {
        var outage = DatabaseFault.Reason(failure);
        if (outage is null)
            LogFailed(log, failure);
        else if (outage != DatabaseFault.Unreachable)
            LogWaiting(log, outage, failure.Message);
    }

    [LoggerMessage(Level = LogLevel.Warning, Message = "Background work is waiting. {Reason} ({Detail})")]
    private static partial void LogWaiting(ILogger log, string reason, string detail);

    [LoggerMessage(Level = LogLevel.Error, Message = "Background work failed, and will be tried again.")]
    private static partial void LogFailed(ILogger log, Exception exception);
}
