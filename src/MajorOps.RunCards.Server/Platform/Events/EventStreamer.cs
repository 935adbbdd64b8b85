using System.Globalization;

namespace MajorOps.RunCards.Server.Platform.Events;

/// <summary>
/// Sends part of the event log as server-sent events. An event's id is its place in the log, so a client that comes
/// back, to any server and after any restart, is sent all that it missed.
/// </summary>
internal sealed class EventStreamer<TFeed>(
    TransactionRunner<EventBatchReader<TFeed>> batches,
    TransactionRunner<ICallerRefresher> callers,
    ReadCache cache,
    ChangeNotifier notifier,
    TimeProvider clock,
    IHostApplicationLifetime lifetime
)
    where TFeed : IEventFeed
{
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(10);

    // Single sign-on is checked only when a request starts.
    private static readonly TimeSpan MaxTimeWithoutToken = TimeSpan.FromHours(1);

    public async Task Stream(HttpContext http, Caller caller, string? subject, bool verbose)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(
            http.RequestAborted,
            lifetime.ApplicationStopping
        );
        http.Response.ContentType = EventStream.ContentType;
        http.Response.Headers.CacheControl = "no-store";
        http.Response.Headers["X-Accel-Buffering"] = "no";

        try
        {
            await SendUntilEnded(http, caller, subject, verbose, ending.Token);
        }
        catch (Exception failure)
            when (ending.IsCancellationRequested || (failure.IsOutage() && http.Response.HasStarted))
        {
            // The client sees the stream end, says so, and comes back.
        }
    }

    private static long? LastEventId(HttpRequest request) =>
        long.TryParse(request.Headers["Last-Event-ID"], NumberStyles.None, CultureInfo.InvariantCulture, out var id)
            ? id
            : null;

    private async Task SendUntilEnded(
        HttpContext http,
        Caller caller,
        string? subject,
        bool verbose,
        CancellationToken ending
    )
    {
        var openedAt = clock.GetUtcNow();
        var lastWriteAt = DateTimeOffset.MinValue;
        var sent = LastEventId(http.Request);

        while (caller.Token is not null || clock.GetUtcNow() - openedAt < MaxTimeWithoutToken)
        {
            var nextEvent = notifier.NextEvent;
            var generation = await cache.Current();
            var listener = await FindListener(generation, caller);
            if (listener is null)
                return;

            var batch = await ReadBatch(generation, listener, subject, sent);
            sent = batch.LastSequence;

            var hasEvents = batch.Text.Length > 0;
            if (hasEvents || clock.GetUtcNow() - lastWriteAt >= HeartbeatInterval)
            {
                lastWriteAt = clock.GetUtcNow();
                await http.Response.WriteAsync(batch.Text + EventStream.FormatHeartbeat(verbose, hasEvents), ending);
                await http.Response.Body.FlushAsync(ending);
            }

            if (batch.IsCaughtUp)
            {
                var eventOrHeartbeat = nextEvent.WaitAsync(HeartbeatInterval, clock, ending);
                await eventOrHeartbeat.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            ending.ThrowIfCancellationRequested();
        }
    }

    // The caller is checked again before each send, so that a revoked token's stream ends.
    private async Task<Caller?> FindListener(CacheGeneration generation, Caller caller)
    {
        if (caller.Token?.ExpiresAt <= clock.GetUtcNow())
            return null;

        var key = new ListenerKey(caller.Email, caller.Token?.Id);
        return await generation.GetOrLoad("listener", key, () => callers.Read(refresher => refresher.Refresh(caller)));
    }

    // Clients in the same place, with the same role, share each read.
    private async Task<EventBatch> ReadBatch(CacheGeneration generation, Caller listener, string? subject, long? sent)
    {
        if (sent == generation.NewestEvent)
            return new EventBatch("", generation.NewestEvent, IsCaughtUp: true);

        // How things stand can change with the time alone, so an opening is shared for only a second.
        var openingSecond = sent is null ? clock.GetUtcNow().ToUnixTimeSeconds() : 0;
        var key = new BatchKey(subject, listener.Role, sent, openingSecond);
        return await generation.GetOrLoad("stream", key, () =>
            batches.Read(reader => reader.ReadAfter(sent, subject, listener))
        );
    }

    private sealed record ListenerKey(string Email, string? TokenId);

    // Nested in a generic class, so one feed's keys never equal another's.
    private sealed record BatchKey(string? Subject, Role Role, long? Sent, long OpeningSecond);
}
