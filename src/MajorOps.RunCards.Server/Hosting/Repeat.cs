using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Hosting;

/// <summary>Background work that outlives its own failures. A failure is logged once, however long it lasts.</summary>
internal static partial class Repeat
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    // Under a flood of writes, one pass serves all that came meanwhile.
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(15);

    /// <summary>Runs until stopped; never, for an interval of zero.</summary>
    public static Task Every(
        TimeSpan interval,
        TimeProvider clock,
        ILogger log,
        Func<CancellationToken, Task> work,
        CancellationToken stopping
    ) =>
        interval == TimeSpan.Zero
            ? Task.CompletedTask
            : Run(
                () =>
                    Task.Delay(
                        TimeSpan.FromMilliseconds(Math.Clamp(interval.TotalMilliseconds, 1, int.MaxValue)),
                        clock,
                        stopping
                    ),
                log,
                work,
                stopping
            );

    /// <summary>Runs at once, after each write, and four times a second for what has become due.</summary>
    public static Task OnNews(
        EventBell bell,
        TimeProvider clock,
        ILogger log,
        Func<CancellationToken, Task> work,
        CancellationToken stopping
    )
    {
        var rung = Task.CompletedTask;
        return Run(Wait, log, work, stopping);

        async Task Wait()
        {
            // Not WaitAsync, whose time-out makes an exception.
            await Task.WhenAny(rung, Task.Delay(Tick, clock, stopping));
            await Task.Delay(Gathering, stopping);
            rung = bell.Next;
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
            catch (Exception e)
            {
                var (outage, isNews) = (
                    DatabaseFault.Reason(e),
                    (DatabaseFault.Reason(e) ?? e.Message) != lastFailure && !stopping.IsCancellationRequested
                );
                if (isNews && outage is null)
                    Failed(log, e);
                else if (isNews && outage != DatabaseFault.Unreachable)
                    Waits(log, outage!, e.Message);
                lastFailure = outage ?? e.Message;
            }
        }
    }

    [LoggerMessage(Level = LogLevel.Warning, Message = "Background work is waiting. {Reason} ({Detail})")]
    private static partial void Waits(ILogger log, string reason, string detail);

    [LoggerMessage(Level = LogLevel.Error, Message = "Background work failed, and will be tried again.")]
    private static partial void Failed(ILogger log, Exception exception);
}
