using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Features.Monitors;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class CheckHistoryTests
{
    // A time of null is a failure.
    private static async Task<List<Check>> Record(
        TestServer server,
        string monitor,
        IEnumerable<(double MinutesAgo, int? Time)> checks
    )
    {
        var id = monitor["monitors/".Length..];
        var stored = await server.Transactions<MonitorStore>().Read(monitors => monitors.Find(id));
        var now = server.Repo.Clock.GetUtcNow();
        var reports = checks.Select(check => new CheckReport(
            stored!,
            check.Time is null ? CheckResult.Down("Broken") : CheckResult.Up with { ResponseTime = check.Time },
            now.AddMinutes(-check.MinutesAgo)
        ));
        return await server.Transactions<CheckRecorder>().Write(recorder => recorder.Record([.. reports]));
    }

    [SkippableTheory, BothDatabases]
    public async Task Figures_are_exact_and_outlast_the_roll_up_that_bounds_the_database(string engine)
    {
        await using var server = await Start(engine);
        var monitor = await server.AddMonitor(
            new
            {
                name = "Shop",
                type = "HTTP",
                url = "http://shop.example",
                failureThreshold = 10,
            }
        );
        await Record(server, monitor, Enumerable.Range(1, 125).Select(n => (126.0 - n, n > 100 ? (int?)null : n)));
        const string Since = "startDate=2026-12-20";
        async Task<string> Figures() =>
            string.Join(
                ' ',
                "checkCount uptimePercent avgResponseTime minResponseTime maxResponseTime"
                    .Split(' ')
                    .Select((await server.Mim.Get($"{monitor}/checks/stats?{Since}")).Is(200).Json.At)
            );

        var (stats, first) = (
            await server.Mim.Get($"{monitor}/checks/stats"),
            await server.Mim.Get($"{monitor}/checks?limit=100")
        );
        Assert.Equal(
            ("125 80 50.5 1 100", "50", "95", "99"),
            (await Figures(), stats["p50"], stats["p95"], stats["p99"])
        );
        Assert.Equal(
            ("false", "DOWN", 25),
            (
                first["aggregated"],
                first["items.0.status"],
                (await server.Mim.Get($"{monitor}/checks?cursor={first["nextCursor"]}")).Items.Count
            )
        );
        Assert.Equal("1500", (await server.Mim.Get($"{monitor}/downtimes"))["items.0.durationSeconds"]);
        (await server.Mim.Get($"{monitor}/checks?start_date=2027-01-01")).Is(400);
        Assert.Equal("125", (await server.Mim.Get($"{monitor}/checks/stats?{Since}&endDate=2026-12-20"))["checkCount"]);

        foreach (var (days, width, rows) in new[] { (3, "15 minutes", 9), (10, "1 hour", 3), (100, "6 hours", 1) })
        {
            await server.Stop();
            server.Repo.Clock.SetUtcNow(Project.Now.AddDays(days));
            await server.Restart();
            await server.Service<RollUpJob>().Run(CancellationToken.None);
            var history = await server.Mim.Get($"{monitor}/checks?{Since}");
            Assert.Equal(
                ("true", width, rows, 125, "DOWN"),
                (
                    history["aggregated"],
                    history["bucketInterval"],
                    history.Items.Count,
                    history.Items.Sum(bucket => (int)bucket["checkCount"]!),
                    history["items.0.status"]
                )
            );
            Assert.Equal(
                ("125 80 50.5 1 100", rows),
                (
                    await Figures(),
                    await server.Database.Read(db =>
                        db.One<int>("SELECT (SELECT COUNT(*) FROM checks) + (SELECT COUNT(*) FROM check_buckets)")
                    )
                )
            );
            Assert.InRange((int)(await server.Mim.Get($"{monitor}/checks/stats?{Since}")).Json["p95"]!, 92, 98);
        }
        server.Repo.Clock.SetUtcNow(Project.Now.AddDays(401));
        await server.Service<RollUpJob>().Run(CancellationToken.None);
        Assert.Null((await server.Mim.Get($"{monitor}/checks/stats?{Since}"))["uptimePercent"]);
    }

    [Fact]
    public async Task Three_answers_above_the_baseline_go_on_the_watch_list()
    {
        await using var server = await Start();
        var monitor = await server.AddMonitor(
            new
            {
                name = "Shop",
                type = "HTTP",
                url = "http://shop.example",
                anomalyDetectionEnabled = true,
                anomalySensitivity = 3,
            }
        );
        await Record(server, monitor, Enumerable.Range(0, 99).Select(n => (200.0 - n, (int?)(n % 2 == 0 ? 90 : 110))));
        var collecting = await server.Mim.Get($"{monitor}/baseline");
        Assert.Equal(
            ("true", "99", null),
            (collecting["collecting"], collecting["sampleCount"], collecting["baseline"])
        );

        await Record(server, monitor, [(50, 110)]);
        var ready = await server.Mim.Get($"{monitor}/baseline");
        Assert.Equal(
            ("100", "10", "130"),
            (ready["baseline.meanResponseTime"], ready["baseline.stdDeviation"], ready["baseline.threshold"])
        );
        Assert.Equal(
            [false, true, true],
            (await Record(server, monitor, [(40, 130), (39, 131), (38, 500)])).Select(check => check.IsAnomaly)
        );
        Assert.Equal(0, await server.OpenAlerts());

        await Record(server, monitor, [(37, 500)]);
        Assert.Equal(
            ("Shop is slower than usual", ""),
            (Assert.Single((await server.Mim.Get("alerts?watched=true")).Items).At("title"), await server.Board())
        );
        await Record(server, monitor, [(36, 100)]);
        Assert.Equal(0, await server.OpenAlerts());
    }
}
