using System.Data.Common;
using System.Globalization;
using System.Text;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Posture;

/// <summary>
/// The posture as server-sent events. An event's id is its place in the event log, so a client that comes back,
/// to any server and after any restart, is sent all that it missed.
/// </summary>
/// <param name="http">The open request.</param>
/// <param name="caller">Checked again before each send, so that a revoked token's stream ends.</param>
/// <param name="verbose">Adds heartbeats that a script can see, and a bare event for any change inside an incident.</param>
internal sealed class PostureStream(HttpContext http, Caller caller, bool verbose)
{
    private const int EventsAtOnce = 500;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(10);

    // Single sign-on is checked only when a request starts.
    private static readonly TimeSpan LongestWithoutToken = TimeSpan.FromHours(1);

    private long? _sent = long.TryParse(http.Request.Headers["Last-Event-ID"], NumberStyles.None, CultureInfo.InvariantCulture, out var id) ? id : null;

    public async Task Run(Database database, EventBell bell, CancellationToken stopping)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, stopping);
        http.Response.ContentType = "text/event-stream";
        http.Response.Headers.CacheControl = "no-store";
        http.Response.Headers["X-Accel-Buffering"] = "no";
        var (opened, lastWrite) = (database.Clock.GetUtcNow(), DateTimeOffset.MinValue);
        try
        {
            while (caller.Token is not null || database.Clock.GetUtcNow() - opened < LongestWithoutToken)
            {
                var rung = bell.Next;
                if (await database.Read(News, ending.Token) is not var (text, isAll))
                    return;
                if (text.Length > 0 || database.Clock.GetUtcNow() - lastWrite >= Heartbeat)
                {
                    lastWrite = database.Clock.GetUtcNow();
                    await http.Response.WriteAsync(text + (verbose ? "event: heartbeat\ndata: {}\n\n" : ": heartbeat\n\n"), ending.Token);
                    await http.Response.Body.FlushAsync(ending.Token);
                }
                if (isAll)
                    await rung.WaitAsync(Heartbeat, database.Clock, ending.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                ending.Token.ThrowIfCancellationRequested();
            }
        }
        catch (Exception e) when (ending.IsCancellationRequested || (e is DbException && http.Response.HasStarted))
        {
            // The client sees the stream end, says so, and comes back.
        }
    }

    // Null once the caller may no longer listen.
    private async Task<(string Text, bool IsAll)?> News(Session db)
    {
        if (await db.AsOfNow(caller) is not { } listener)
            return null;
        var (last, text) = (await db.LastEvent(), new StringBuilder());

        // A new client, or one from a database since restored, starts from the board as it stands.
        if (_sent is null || _sent > last)
        {
            var board = await db.CurrentPosture();
            text.Append("retry: 2000\n").Append(board.Count == 0 ? $"id: {last}\n\n" : "");
            foreach (var (index, item) in board.Index())
                Append(text, index == board.Count - 1 ? last : null, "posture.current", ColumnTypes.ToJson(item));
            _sent = last;
        }

        var events = _sent == last ? [] : await db.All<(long Seq, string Type, string? Data)>(
            $"SELECT seq, type, data FROM events WHERE seq > @sent AND topic IN ('incident', 'posture', 'review') ORDER BY seq LIMIT {EventsAtOnce}", new { sent = _sent });
        foreach (var (seq, type, data) in events.Where(it => it.Data is not null || (verbose && listener.May(Policies.ReadCards))))
            Append(text, seq, data is null ? "activity" : type, data ?? "{}");
        _sent = events.Count == EventsAtOnce ? events[^1].Seq : last;
        return (text.ToString(), _sent == last);
    }

    private static void Append(StringBuilder text, long? id, string type, string data) =>
        text.Append(id is null ? "" : $"id: {id}\n").Append("event: ").Append(type).Append("\ndata: ").Append(data).Append("\n\n");
}
