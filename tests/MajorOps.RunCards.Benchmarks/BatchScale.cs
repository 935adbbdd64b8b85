using System.Diagnostics;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>Runs the batch job on a server filled through its API, at two sizes, while another client reads and writes.</summary>
internal sealed class BatchScale(Served server)
{
    private const int Runs = 7;
    private const int PerAgency = 10;

    public static async Task Measure(string tool, DirectoryInfo work, Targets targets)
    {
        var (small, large) = (await OnServer(tool, work, 100), await OnServer(tool, work, 1000));
        targets.AtMost("time on ten times the data", large.Seconds / small.Seconds, 12, "times");
        targets.AtMost("reads on ten times the data", (double)large.Reads / small.Reads, 1, "times");
        targets.AtLeast("requests answered during the large runs", large.Answered, Runs, "requests");
    }

    private static async Task<Result> OnServer(string tool, DirectoryInfo work, int agencies)
    {
        var root = work.CreateSubdirectory($"batch-{agencies}").FullName;
        GeneratedCards.Write(root, agencies);
        using var server = await Served.Start(tool, root);
        var scale = new BatchScale(server);
        await Parallel.ForAsync(0, agencies, new ParallelOptions { MaxDegreeOfParallelism = 4 }, async (n, _) =>
            await scale.Fill($"agency-{n}")
        );
        var result = await scale.Time(agencies);
        Console.WriteLine(
            $"\nBatch on {agencies:N0} agencies, {PerAgency * agencies:N0} cards and {PerAgency * agencies:N0} incidents"
        );
        Console.WriteLine(
            $"  median {result.Seconds:0.000} s of {Runs}, {result.Reads} reads; meanwhile {result.Answered} requests answered, the slowest in {result.Slowest:0} ms"
        );
        return result;
    }

    // Ten cards, and ten past incidents that each used one. Every other one paged a team.
    private async Task Fill(string agency)
    {
        var systems = (await server.Get($"agencies/{agency}"))["systems"]!;
        string? parentId = null;
        for (var n = 0; n < PerAgency; n++)
        {
            var levels = new
            {
                fullOutage = "Box2",
                degraded = "Box1",
                dataIntegrity = "Box3",
            };
            var play = new
            {
                systemCategory = (string?)systems[n % 5]!["name"],
                typicalBusinessImpact = "Work stops.",
                alarmLevelDefaults = levels,
                canTemplate = new
                {
                    conditions = "___",
                    actions = "___",
                    needs = "___",
                },
            };
            var card =
                n % 4 == 0
                    ? parentId = await server.Create(
                        "runcards",
                        new
                        {
                            tier = 2,
                            agency,
                            title = $"Class {n}",
                            content = play,
                        }
                    )
                    : await server.Create(
                        "runcards",
                        new
                        {
                            tier = 3,
                            agency,
                            title = $"Application {n}",
                            parentId,
                            content = new { applicationName = $"Application {n}", onCallRotation = "primary" },
                        }
                    );

            var resolvedAt = DateTimeOffset.UtcNow.AddDays(-1 - 30 * n);
            var incident = await server.Create(
                "incidents",
                new
                {
                    title = $"Outage {n}",
                    severity = n % 3 == 0 ? "Critical" : "High",
                    detectedAt = resolvedAt.AddHours(-3),
                    resolvedAt,
                }
            );
            await server.Create($"incidents/{incident}/runcards", new { runCardId = card });
            if (n % 2 == 0)
                await server.Create(
                    $"incidents/{incident}/pages",
                    new
                    {
                        team = "Team 1",
                        agency,
                        pagedAt = resolvedAt.AddHours(-2),
                        acknowledgedAt = resolvedAt.AddMinutes(-118 + 5 * n),
                    }
                );
        }
    }

    private async Task<Result> Time(int agencies)
    {
        var (seconds, waits, reads) = (new List<double>(), new List<double>(), 0);
        for (var run = -1; run < Runs; run++)
        {
            await server.Settle();
            var clock = Stopwatch.StartNew();
            var batch = server
                .Post("batch", new { })
                .ContinueWith(done => (done.Result, clock.Elapsed), TaskScheduler.Default);
            for (var turn = 0; !batch.IsCompleted && run >= 0; turn++)
            {
                var start = Stopwatch.GetTimestamp();
                await (turn % 2 == 0 ? server.Get("posture") : server.Post("tokens", new { }));
                waits.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
                await Task.Delay(10);
            }
            var (result, elapsed) = await batch;
            reads =
                (int)result["agencies"]! == agencies
                    ? (int)result["reads"]!
                    : throw new InvalidOperationException($"Not every agency was scored: {result}");
            if (run >= 0)
                seconds.Add(elapsed.TotalSeconds);
        }
        return new(seconds.Order().ElementAt(Runs / 2), reads, waits.Count, waits.Max());
    }

    private sealed record Result(double Seconds, int Reads, int Answered, double Slowest);
}
