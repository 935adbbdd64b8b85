using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>Many monitors of one listener, which notes when each check reaches it and never answers a tenth of them.</summary>
internal static class CheckLoad
{
    private const int Monitors = 2000;
    private const int Interval = 30;
    private const int Rounds = 3;

    public static async Task Measure(string tool, DirectoryInfo work, Targets targets)
    {
        var root = work.CreateSubdirectory("checks").FullName;
        GeneratedCards.Write(root, 10);
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start(1000);
        var hits = new ConcurrentQueue<(int Monitor, DateTimeOffset At)>();
        _ = Task.Run(async () =>
        {
            while (true)
                _ = Answer(await listener.AcceptSocketAsync(), hits);
        });

        using var server = await Served.Start(tool, root, "RUNCARDS_Checks__AllowedTargets=127.0.0.1");
        var firstDue = new DateTimeOffset[Monitors];
        await Parallel.ForAsync(0, Monitors, new ParallelOptions { MaxDegreeOfParallelism = 4 }, async (n, _) =>
            firstDue[n] = (DateTimeOffset)
                (
                    await server.Post(
                        "monitors",
                        new
                        {
                            name = $"Monitor {n}",
                            type = "HTTP",
                            url = $"http://{listener.LocalEndpoint}/{n}",
                            interval = Interval,
                        }
                    )
                )["nextCheckAt"]!
        );
        await Task.Delay(firstDue.Max().AddSeconds((Rounds - 1) * Interval + 5) - DateTimeOffset.UtcNow);

        // A check that never came counts as late.
        var byMonitor = hits.ToLookup(hit => hit.Monitor, hit => hit.At);
        var delays = (
            from n in Enumerable.Range(0, Monitors)
            from round in Enumerable.Range(0, Rounds)
            let due = firstDue[n].AddSeconds(round * Interval)
            select byMonitor[n]
                .Select(at => (at - due).TotalMilliseconds)
                .Where(delay => delay >= 0)
                .DefaultIfEmpty(double.PositiveInfinity)
                .Min()
        )
            .Order()
            .ToList();
        Console.WriteLine($"\n{Monitors:N0} HTTP monitors every {Interval} s, a tenth hanging, for {Rounds} rounds");
        Console.WriteLine(
            $"  delay until a check reached its target: median {delays[delays.Count / 2]:0} ms, 99th percentile {delays[delays.Count * 99 / 100]:0} ms; peak memory {server.PeakMegabytes:0} MB"
        );
        targets.AtLeast(
            "checks started within a second of their time",
            100.0 * delays.Count(delay => delay <= 1000) / delays.Count,
            99,
            "%"
        );
        targets.AtLeast(
            "monitors found down",
            await server.All("monitors").CountAsync(monitor => (string?)monitor["lastStatus"] == "DOWN"),
            Monitors / 10,
            ""
        );
    }

    private static async Task Answer(Socket socket, ConcurrentQueue<(int, DateTimeOffset)> hits)
    {
        await using var stream = new NetworkStream(socket, ownsSocket: true);
        var monitor = int.Parse((await new StreamReader(stream).ReadLineAsync())!.Split(' ')[1][1..], null);
        hits.Enqueue((monitor, DateTimeOffset.UtcNow));
        if (monitor % 10 != 0)
            await stream.WriteAsync("HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n"u8.ToArray());
        await stream.CopyToAsync(Stream.Null);
    }
}
