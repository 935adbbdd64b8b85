using System.Collections.Concurrent;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Hosting;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Monitors;

/// <summary>
/// Runs each monitor at its time. One transaction writes what has been found and claims what is due, so a check runs on one server only.
/// No transaction is open while a check waits.
/// </summary>
internal sealed class CheckScheduler(Database database, AgencySync sync, Prober prober, ILogger<CheckScheduler> log)
    : BackgroundService
{
    // Checks that were missed wait for their next turn, or a restart would start them all at once.
    private static readonly TimeSpan TooLate = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<string, Task> _running = [];
    private readonly ConcurrentQueue<Sighting> _found = [];
    private long _revision;

    // Before any request, so that none finds a heartbeat overdue for the time that the server was away.
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await database.Write(db => db.NotePulse(isStart: true), cancellationToken);
        await base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await Repeat.Every(TimeSpan.FromMilliseconds(200), database.Clock, log, Pass, stoppingToken);
        await Task.WhenAll(_running.Values).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    // With nothing allowed, thousands of cards' monitors need no turns.
    private string Due =>
        $"FROM monitors WHERE next_check_at <= @Now {(prober.Gate.IsShut ? "AND (heartbeat_hash IS NOT NULL OR check_locations_enabled)" : "")}";

    private async Task Pass(CancellationToken stopping)
    {
        foreach (var ended in _running.Where(check => check.Value.IsCompleted))
            _running.TryRemove(ended);
        var (revision, hasWork) = await database.Read(
            async db =>
                (
                    await db.Revision("monitor"),
                    await db.One<bool>($"SELECT EXISTS (SELECT 1 {Due})", new { db.Now }) || await db.IsPulseDue()
                ),
            stopping
        );
        if (!hasWork && _found.IsEmpty && revision == _revision)
            return;

        var claimed = await database.Write(db => Turn(db, hasChanges: revision != _revision), stopping);
        _revision = revision;
        foreach (var monitor in claimed)
        {
            _running[monitor.Id] = Task.Run(
                async () =>
                {
                    var at = database.Clock.GetUtcNow();
                    _found.Enqueue(new(monitor, await prober.Run(monitor, stopping), at, monitor.NextCheckAt));
                },
                stopping
            );
        }
    }

    private async Task<List<HealthMonitor>> Turn(Session db, bool hasChanges)
    {
        var lifecycle = sync.Files.Settings.Lifecycle;
        await db.NotePulse(isStart: false);
        if (hasChanges)
            await new Alarm(db, lifecycle).ClearOrphans();

        var due = await db.All<HealthMonitor>(
            $"SELECT * {Due} ORDER BY next_check_at LIMIT @free",
            new { db.Now, free = prober.Settings.Concurrency - _running.Count }
        );
        var starting = due.FindAll(monitor =>
            monitor.IsPassive() || (db.Now - monitor.NextCheckAt <= TooLate && !_running.ContainsKey(monitor.Id))
        );
        await db.RunEach(
            "UPDATE monitors SET next_check_at = @next, round_at = @round WHERE id = @id",
            ["next", "round", "id"],
            due.Select(monitor =>
                new object?[]
                {
                    NextTurn(monitor, db.Now).ToUnixTimeMilliseconds(),
                    db.Now.ToUnixTimeMilliseconds(),
                    monitor.Id,
                }
            )
        );

        var sightings = new List<Sighting>();
        while (_found.TryDequeue(out var next))
            sightings.Add(next);
        foreach (var monitor in starting.Where(monitor => monitor.IsPassive()))
            sightings.Add(new(monitor, await db.Judge(monitor), db.Now, monitor.NextCheckAt));
        if (sightings.Count > 0)
            await new Recorder(db, lifecycle).Record(sightings);
        return starting.FindAll(monitor => !monitor.IsPassive());
    }

    private static DateTimeOffset NextTurn(HealthMonitor monitor, DateTimeOffset now) =>
        monitor.NextCheckAt!.Value
        + monitor.Period() * (Math.Floor((now - monitor.NextCheckAt.Value) / monitor.Period()) + 1);
}
