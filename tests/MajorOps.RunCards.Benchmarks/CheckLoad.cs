namespace MajorOps.RunCards.Benchmarks;

/// <summary>Measures how punctually the server checks many monitors, a tenth of which hang.</summary>
internal static class CheckLoad
{
    private const int MonitorCount = 2000;
    private const int IntervalSeconds = 30;
    private const int Rounds = 3;
    private const int GraceSeconds = 5;
    private const int MaxPunctualDelayMilliseconds = 1000;

    public static async Task Measure(BenchmarkContext context)
    {
        var root = context.CreateRepository("checks", agencyCount: 10);
        using var listener = new CheckListener();
        listener.Start();

        var variables = new Dictionary<string, string> { ["RUNCARDS_Checks__AllowedTargets"] = "127.0.0.1" };
        using var server = await RunningServer.Start(context.ToolPath, root, variables);

        var firstDueTimes = new DateTimeOffset[MonitorCount];
        await Parallel.ForAsync(0, MonitorCount, RunningServer.FillOptions, async (number, _) =>
        {
            firstDueTimes[number] = await CreateMonitor(server, number, listener.GetUrl(number));
        });

        var lastDueTime = firstDueTimes.Max().AddSeconds((Rounds - 1) * IntervalSeconds);
        await Task.Delay(lastDueTime.AddSeconds(GraceSeconds) - DateTimeOffset.UtcNow);

        var delays = GetDelays(firstDueTimes, listener.GetArrivalsByMonitor());
        await Report(server, delays, context.Targets);
    }

    /// <summary>Returns when its first check is due.</summary>
    private static async Task<DateTimeOffset> CreateMonitor(RunningServer server, int number, string url)
    {
        var request = new
        {
            name = $"Monitor {number}",
            type = "HTTP",
            url,
            interval = IntervalSeconds,
        };
        var monitor = await server.Post("monitors", request);
        return (DateTimeOffset)monitor["nextCheckAt"]!;
    }

    /// <summary>For each check that was due, the milliseconds until it reached the listener.</summary>
    private static List<double> GetDelays(DateTimeOffset[] firstDueTimes, ILookup<int, DateTimeOffset> arrivals)
    {
        var delays = new List<double>();
        foreach (var (monitor, firstDueTime) in firstDueTimes.Index())
        {
            for (var round = 0; round < Rounds; round++)
            {
                var dueTime = firstDueTime.AddSeconds(round * IntervalSeconds);
                delays.Add(GetDelay(dueTime, arrivals[monitor]));
            }
        }
        return delays;
    }

    private static double GetDelay(DateTimeOffset dueTime, IEnumerable<DateTimeOffset> arrivals)
    {
        var laterArrivals = arrivals.Where(arrival => arrival >= dueTime).ToList();

        // A check that never came counts as late.
        if (laterArrivals.Count == 0)
            return double.PositiveInfinity;

        return (laterArrivals.Min() - dueTime).TotalMilliseconds;
    }

    private static async Task Report(RunningServer server, List<double> delays, Targets targets)
    {
        Console.WriteLine(
            $"\n{MonitorCount:N0} HTTP monitors every {IntervalSeconds} s, a tenth hanging, for {Rounds} rounds"
        );
        Console.WriteLine(
            $"  delay until a check reached its target: median {delays.Median():0} ms, "
                + $"99th percentile {delays.Percentile(99):0} ms; peak memory {server.PeakMegabytes:0} MB"
        );

        var punctualCount = delays.Count(delay => delay <= MaxPunctualDelayMilliseconds);
        var punctualPercent = 100.0 * punctualCount / delays.Count;
        targets.AtLeast("checks started within a second of their time", punctualPercent, target: 99, "%");

        var monitors = server.ListAll("monitors");
        var downCount = await monitors.CountAsync(monitor => (string?)monitor["lastStatus"] == "DOWN");
        targets.AtLeast("monitors found down", downCount, target: MonitorCount / CheckListener.HangEvery);
    }
}
