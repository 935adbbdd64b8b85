using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Cards;
using MajorOps.RunCards.Server.Hosting;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Monitors;

/// <summary>Checks each link daily, and sums old checks into ever wider buckets so that the database stays bounded.</summary>
internal sealed class Upkeep(Database database, LiveCatalog live, Prober prober, ILogger<Upkeep> log)
    : BackgroundService
{
    public static readonly TimeSpan ChecksKept = TimeSpan.FromHours(48);

    /// <summary>The width of buckets up to each age. Nothing older is kept.</summary>
    public static readonly (TimeSpan Age, TimeSpan Width, string InWords)[] Tiers =
    [
        (TimeSpan.FromDays(7), TimeSpan.FromMinutes(15), "15 minutes"),
        (TimeSpan.FromDays(30), TimeSpan.FromHours(1), "1 hour"),
        (TimeSpan.FromDays(400), TimeSpan.FromHours(6), "6 hours"),
    ];

    private const int LinksAtOnce = 500;

    /// <summary>One monitor to a transaction, so that nobody waits long.</summary>
    public static async Task RollUp(Database database, CancellationToken cancellation)
    {
        var monitors = await database.Read(
            db =>
                db.All<string>(
                    """
                    SELECT id FROM monitors m WHERE EXISTS (SELECT 1 FROM checks WHERE monitor_id = m.id AND checked_at < @old) OR EXISTS (SELECT 1 FROM check_buckets WHERE monitor_id = m.id)
                    """,
                    new { old = db.Now - ChecksKept }
                ),
            cancellation
        );
        foreach (var id in monitors)
            await database.Write(db => RollUp(db, id), cancellation);
        await database.Write(
            db =>
                db.Run(
                    "DELETE FROM check_buckets WHERE started_at < @oldest; DELETE FROM downtimes WHERE ended_at < @oldest; DELETE FROM outages WHERE ended_at < @oldest; DELETE FROM link_checks WHERE checked_at < @unused",
                    new { oldest = db.Now - Tiers[^1].Age, unused = db.Now.AddDays(-7) }
                ),
            cancellation
        );
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(
            Every(TimeSpan.FromHours(1), "roll-up", cancellation => RollUp(database, cancellation), stoppingToken),
            prober.Gate.IsShut ? Task.CompletedTask : Every(TimeSpan.FromMinutes(1), "links", CheckLinks, stoppingToken)
        );

    // Only whole buckets are made, so none is ever added to.
    private static async Task RollUp(Session db, string monitorId)
    {
        var (age, narrower) = (ChecksKept, 0.0);
        foreach (var (kept, width, _) in Tiers)
        {
            var arguments = new
            {
                monitorId,
                before = CheckSummary.StartOf(db.Now - age, width),
                minutes = (int)narrower,
            };
            var (checks, buckets) = (
                "FROM checks WHERE monitor_id = @monitorId AND checked_at < @before",
                "FROM check_buckets WHERE monitor_id = @monitorId AND started_at < @before AND minutes = @minutes"
            );
            var parts =
                narrower == 0
                    ? (await db.All<Check>($"SELECT * {checks} ORDER BY checked_at", arguments)).Select(check =>
                        (check.CheckedAt, CheckSummary.Of(check))
                    )
                    : (
                        await db.All<(long At, string Summary)>(
                            $"SELECT started_at, summary {buckets} ORDER BY started_at",
                            arguments
                        )
                    ).Select(it =>
                        (DateTimeOffset.FromUnixTimeMilliseconds(it.At), ColumnTypes.FromJson<CheckSummary>(it.Summary))
                    );
            await db.RunEach(
                "INSERT INTO check_buckets (monitor_id, started_at, minutes, summary) VALUES (@id, @at, @minutes, @summary) ON CONFLICT (monitor_id, started_at, minutes) DO NOTHING",
                ["id", "at", "minutes", "summary"],
                CheckSummary
                    .InBuckets(parts, width)
                    .Select(bucket =>
                        new object?[]
                        {
                            monitorId,
                            bucket.At.ToUnixTimeMilliseconds(),
                            (int)width.TotalMinutes,
                            ColumnTypes.ToJson(bucket.Summary.Coarse()),
                        }
                    )
            );
            await db.Run($"DELETE {(narrower == 0 ? checks : buckets)}", arguments);
            (age, narrower) = (kept, width.TotalMinutes);
        }
    }

    private Task Every(TimeSpan interval, string job, Func<CancellationToken, Task> work, CancellationToken stopping) =>
        Repeat.Every(
            TimeSpan.FromSeconds(15),
            database.Clock,
            log,
            cancellation =>
                database.RunOnce(job, (last, now) => !(now - last < interval), () => work(cancellation), cancellation),
            stopping
        );

    private async Task CheckLinks(CancellationToken cancellation)
    {
        var due = await database.Read(
            async db =>
                (await live.Current(db))
                    .Snapshot.RunCards.SelectMany(LinkChecks.LinksOf)
                    .Except(await db.LinksCheckedToday())
                    .Take(LinksAtOnce)
                    .ToList(),
            cancellation
        );
        var links = await prober.CheckLinks(due, cancellation);
        await database.Write(db => db.SaveLinks(links), cancellation);
    }
}
