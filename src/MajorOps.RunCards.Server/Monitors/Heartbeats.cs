using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Monitors;

/// <summary>Monitors that wait for pings. Nobody is blamed for one that no server was there to hear.</summary>
internal static class Heartbeats
{
    private const string Pulse = "listening";

    private static readonly TimeSpan PulseEvery = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestGap = TimeSpan.FromSeconds(15);

    extension(Session db)
    {
        public async Task Ping(string token, Lifecycle lifecycle)
        {
            var monitor = await db.One<HealthMonitor>(
                "SELECT * FROM monitors WHERE heartbeat_hash = @hash",
                new { hash = TokenStore.Hash(token) }
            )
                ?? throw new ProblemException(
                    new(StatusCodes.Status404NotFound, "No monitor has this token. It may have been replaced.")
                );
            await db.Run("UPDATE monitors SET last_heartbeat_at = @Now WHERE id = @Id", new { db.Now, monitor.Id });

            // However often a job pings, its history grows no faster than this.
            if (monitor.LastStatus != CheckStatus.Up || db.Now - monitor.LastCheckedAt >= PulseEvery)
                await new Recorder(db, lifecycle).Record(new Sighting(monitor, CheckResult.Up, db.Now));
        }

        public async Task<CheckResult> Judge(HealthMonitor monitor)
        {
            var since =
                monitor.LastHeartbeatAt > monitor.WatchedSince ? monitor.LastHeartbeatAt.Value : monitor.WatchedSince;
            var outages = await db.All<(long From, long To)>(
                "SELECT started_at, ended_at FROM outages WHERE ended_at > @since ORDER BY ended_at",
                new { since }
            );
            var deadline = ((PassiveProbe)Probe.Of(monitor.Type)).Deadline(
                monitor,
                since,
                outages.Select(it => new Outage(
                    DateTimeOffset.FromUnixTimeMilliseconds(it.From),
                    DateTimeOffset.FromUnixTimeMilliseconds(it.To)
                ))
            );
            return db.Now > deadline || monitor.DownSince is not null
                    ? CheckResult.Down(
                        monitor.LastHeartbeatAt is { } last
                            ? $"A ping is overdue. The last came on {Prose.DateAndTime(last)}."
                            : "A ping is overdue, and none has ever come."
                    )
                : monitor.LastHeartbeatAt >= monitor.WatchedSince ? CheckResult.Up
                : CheckResult.NotChecked("It is waiting for its first ping.");
        }

        public async Task<bool> IsPulseDue() =>
            !(db.Now - await db.LastRun(Pulse) < PulseEvery)
            && await db.One<bool>("SELECT EXISTS (SELECT 1 FROM monitors WHERE heartbeat_hash IS NOT NULL)");

        /// <summary>Notes that a server is listening. A start counts as an outage however short it was, and so does a long gap.</summary>
        public async Task NotePulse(bool isStart)
        {
            if (await db.LastRun(Pulse) is { } last && (isStart || db.Now - last > LongestGap))
                await db.Run(
                    "INSERT INTO outages (started_at, ended_at) VALUES (@last, @Now) ON CONFLICT (ended_at) DO NOTHING",
                    new { last, db.Now }
                );
            await db.NoteRun(Pulse);
        }
    }
}
