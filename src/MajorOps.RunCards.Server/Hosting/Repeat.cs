namespace MajorOps.RunCards.Server.Hosting;

/// <summary>Background work that outlives its own failures.</summary>
internal static partial class Repeat
{
    /// <summary>Runs until stopped; never, for an interval of zero. A failure is logged once, however long it lasts.</summary>
    public static async Task Every(TimeSpan interval, TimeProvider clock, ILogger log, Func<CancellationToken, Task> work, CancellationToken stopping)
    {
        if (interval == TimeSpan.Zero)
            return;
        var pause = TimeSpan.FromMilliseconds(Math.Clamp(interval.TotalMilliseconds, 1, int.MaxValue));
        string? lastFailure = null;
        while (true)
        {
            await Task.Delay(pause, clock, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
            if (stopping.IsCancellationRequested)
                return;
            try
            {
                await work(stopping);
                lastFailure = null;
            }
            catch (Exception e)
            {
                if (e.Message != lastFailure && !stopping.IsCancellationRequested)
                    Failed(log, e);
                lastFailure = e.Message;
            }
        }
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "Background work failed, and will be tried again.")]
    private static partial void Failed(ILogger log, Exception exception);
}
