using System.Globalization;
using System.Text;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Api;

/// <summary>Which events a stream carries.</summary>
/// <param name="Where">A condition on the event log, which may use <c>@Subject</c>.</param>
/// <param name="Subject">Its argument.</param>
/// <param name="OpeningType">The type of the events that tell a new client how things stand.</param>
/// <param name="Opening">Their data.</param>
internal sealed record Feed(
    string Where,
    string? Subject,
    string OpeningType,
    Func<Session, Caller, Task<IReadOnlyList<object>>> Opening
);

/// <summary>
/// Part of the event log as server-sent events. An event's id is its place in the log, so a client that comes back,
/// to any server and after any restart, is sent all that it missed.
/// </summary>
/// <param name="http">The open request.</param>
/// <param name="caller">Checked again before each send, so that a revoked token's stream ends.</param>
/// <param name="feed">What to send.</param>
/// <param name="verbose">Sends heartbeats as events, which a script can see.</param>
internal sealed class EventStream(HttpContext http, Caller caller, Feed feed, bool verbose)
{
    public const string Verbose =
        "Also send heartbeats as events. Their 'news' says whether other events came just before.";

    private const int EventsAtOnce = 500;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(10);

    // Single sign-on is checked only when a request starts.
    private static readonly TimeSpan LongestWithoutToken = TimeSpan.FromHours(1);

    private long? _sent = long.TryParse(
        http.Request.Headers["Last-Event-ID"],
        NumberStyles.None,
        CultureInfo.InvariantCulture,
        out var id
    )
        ? id
        : null;

    public async Task Run()
    {
        var (database, bell) = (
            http.RequestServices.GetRequiredService<Database>(),
            http.RequestServices.GetRequiredService<EventBell>()
        );
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(
            http.RequestAborted,
            http.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping
        );
        http.Response.ContentType = "text/event-stream";
        http.Response.Headers.CacheControl = "no-store";
        http.Response.Headers["X-Accel-Buffering"] = "no";
        var (opened, lastWrite) = (database.Clock.GetUtcNow(), DateTimeOffset.MinValue);
        try
        {
            while (caller.Token is not null || database.Clock.GetUtcNow() - opened < LongestWithoutToken)
            {
                var rung = bell.NextEvent;
                if (
                    await News(
                        await http.RequestServices.GetRequiredService<Recall>().Now(),
                        database.Clock.GetUtcNow()
                    )
                    is not var (text, isAll)
                )
                    return;
                if (text.Length > 0 || database.Clock.GetUtcNow() - lastWrite >= Heartbeat)
                {
                    lastWrite = database.Clock.GetUtcNow();
                    await http.Response.WriteAsync(
                        text
                            + (
                                verbose
                                    ? $"event: heartbeat\ndata: {ColumnTypes.ToJson(new { news = text.Length > 0 })}\n\n"
                                    : ": heartbeat\n\n"
                            ),
                        ending.Token
                    );
                    await http.Response.Body.FlushAsync(ending.Token);
                }
                if (isAll)
                    await rung.WaitAsync(Heartbeat, database.Clock, ending.Token)
                        .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                ending.Token.ThrowIfCancellationRequested();
            }
        }
        catch (Exception e) when (ending.IsCancellationRequested || (e.IsOutage() && http.Response.HasStarted))
        {
            // The client sees the stream end, says so, and comes back.
        }
    }

    // Null once the caller may no longer listen. Clients in the same place, with the same role, share each read.
    private async Task<(string Text, bool IsAll)?> News(Moment moment, DateTimeOffset now)
    {
        if (
            caller.Token?.ExpiresAt <= now
            || await moment.Read("listener", (caller.Email, caller.Token?.Id), db => db.AsOfNow(caller))
                is not { } listener
        )
            return null;
        if (_sent == moment.NewestEvent)
            return ("", true);
        var from = _sent;
        (var text, _sent, var isAll) = await moment.Read(
            "stream",
            (feed.Where, feed.Subject, listener.User.Role, from, from is null ? now.ToUnixTimeSeconds() : 0),
            db => After(db, listener, from)
        );
        return (text, isAll);
    }

    private async Task<(string Text, long? Sent, bool IsAll)> After(Session db, Caller listener, long? sent)
    {
        var (last, text) = (await db.LastEvent(), new StringBuilder());

        // A new client, or one from a database since restored, starts from things as they stand.
        if (sent is null || sent > last || sent < await db.Revision(Backups.Topic))
        {
            var opening = await feed.Opening(db, listener);
            text.Append("retry: 2000\n").Append(opening.Count == 0 ? $"id: {last}\n\n" : "");
            foreach (var (index, item) in opening.Index())
                Append(text, index == opening.Count - 1 ? last : null, feed.OpeningType, ColumnTypes.ToJson(item));
            return (text.ToString(), last, true);
        }
        var events = await db.All<(long Seq, string Type, string? Data)>(
            $"SELECT seq, type, data FROM events WHERE seq > @sent AND {feed.Where} {(listener.May(Policies.ReadCards) ? "" : "AND is_public")} ORDER BY seq LIMIT {EventsAtOnce}",
            new { sent, feed.Subject }
        );
        foreach (var (seq, type, data) in events)
            Append(text, seq, type, data ?? "{}");
        return (text.ToString(), events.Count == EventsAtOnce ? events[^1].Seq : last, events.Count < EventsAtOnce);
    }

    private static void Append(StringBuilder text, long? id, string type, string data) =>
        text.Append(id is null ? "" : $"id: {id}\n")
            .Append("event: ")
            .Append(type)
            .Append("\ndata: ")
            .Append(data)
            .Append("\n\n");
}
