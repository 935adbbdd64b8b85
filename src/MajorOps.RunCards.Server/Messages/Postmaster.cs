using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Hosting;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Messages;

internal sealed record LoggedEvent
{
    public required long Seq { get; init; }

    public required string Type { get; init; }

    public required string Subject { get; init; }

    public required DateTimeOffset At { get; init; }

    public string? Data { get; init; }
}

/// <summary>
/// Turns events into deliveries, and escalates pages. An event is written with its change, and its deliveries with the
/// reader's place in the log, so each is queued exactly once, whichever process made it and whatever crashes.
/// </summary>
internal sealed class Postmaster(
    Database database,
    AgencySync sync,
    EventBell bell,
    PublicAddress address,
    ServerSettings settings,
    IHostApplicationLifetime lifetime,
    ILogger<Postmaster> log
) : BackgroundService
{
    private const int EventsAtOnce = 200;

    private static readonly string News =
        $"FROM events WHERE seq > @after AND NOT is_quiet AND type IN ('{string.Join("', '", Router.Types)}')";

    // Most events are for nobody. Passing over those in memory saves a write.
    private long _lookedAt;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // The address is known once the server listens.
        using var started = CancellationTokenSource.CreateLinkedTokenSource(lifetime.ApplicationStarted, stoppingToken);
        await Task.Delay(Timeout.Infinite, started.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Repeat.OnNews(bell, database.Clock, log, Pass, stoppingToken);
    }

    private static Task<long> Place(Session db) =>
        db.One<long>("SELECT seq FROM event_readers WHERE reader = 'messages'");

    private async Task Pass(CancellationToken cancellation)
    {
        var (last, hasWork) = await database.Read(
            async db =>
                (
                    await db.LastEvent(),
                    await db.One<bool>(
                        $"SELECT EXISTS (SELECT 1 {News})",
                        new { after = Math.Max(_lookedAt, await Place(db)) }
                    )
                        || (await db.PagesToEscalate()).Count > 0
                ),
            cancellation
        );
        if (!hasWork || await database.Write(Route, cancellation))
            _lookedAt = last;
    }

    // Returns whether that was all.
    private async Task<bool> Route(Session db)
    {
        var post = new Post(db, sync.Integrations, new(address.ToString()));
        var calls = new PageCalls(db, post, settings.Paging);
        var events = await db.All<LoggedEvent>(
            $"SELECT seq, type, subject, at, data {News} ORDER BY seq LIMIT {EventsAtOnce}",
            new { after = await Place(db) }
        );
        foreach (var logged in events)
            await new Router(db, post, calls).Route(logged);
        if (events.Count > 0)
            await db.Run("UPDATE event_readers SET seq = @Seq WHERE reader = 'messages'", new { events[^1].Seq });
        foreach (var (incident, page) in await db.PagesToEscalate())
            await calls.Escalate(incident, page);
        return events.Count < EventsAtOnce;
    }
}
