using System.Diagnostics;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>Alertmanager payloads as fast as wrk can send them, each with a new alert, in 20 groups.</summary>
internal static class Storm
{
    private const int Payloads = 10_000;
    private const int Groups = 20;
    private const int Runs = 5;

    public static async Task Measure(string tool, DirectoryInfo work, Targets targets)
    {
        var root = work.CreateSubdirectory("storm").FullName;
        GeneratedCards.Write(root, 100);
        File.WriteAllText(
            Path.Join(Directory.CreateDirectory(Path.Join(root, "runcards/sources")).FullName, "am.yaml"),
            "type: alertmanager\ntoken: ${env:TOKEN}\n"
        );
        using var server = await Served.Start(tool, root, "TOKEN=storm-token");
        server.Rate("/healthz", 5);
        var (idle, seconds, waits) = (server.Rate("/healthz", 5), new List<double>(), new List<double>());

        for (var run = 1; run <= Runs; run++)
        {
            File.WriteAllText(Path.Join(root, "storm.lua"), Script(run));
            var (before, clock) = (await Newest(server), Stopwatch.StartNew());
            var sending = Task.Factory.StartNew(
                () => server.Rate("/api/v1/intake/am?token=storm-token", 8, "-s", "storm.lua"),
                TaskCreationOptions.LongRunning
            );
            while (await Newest(server) < before + Payloads && !sending.IsCompleted)
            {
                var start = Stopwatch.GetTimestamp();
                await server.Get("posture");
                waits.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
                await Task.Delay(25);
            }
            seconds.Add(clock.Elapsed.TotalSeconds);
            await sending;
        }

        var rate = Payloads / seconds.Order().ElementAt(Runs / 2);
        Console.WriteLine(
            $"\n{Runs} storms of {Payloads:N0} payloads, stored and processed in {string.Join(", ", seconds.Select(time => $"{time:0.00}"))} s; /healthz answers {idle:N0} a second"
        );
        Console.WriteLine($"  meanwhile the posture answered {waits.Count} times, the slowest in {waits.Max():0} ms");
        targets.AtLeast("median rate as a share of /healthz", rate / idle, 0.1, "");
        targets.Under("peak memory", server.PeakMegabytes, 500, "MB");
        targets.AtLeast(
            "alerts in an incident",
            await server.All("alerts").CountAsync(alert => alert["incidentId"] is not null),
            Runs * Payloads,
            ""
        );
        targets.AtMost("incidents", await server.All("incidents").CountAsync(), Runs * Groups, "");
    }

    private static async Task<int> Newest(Served server) =>
        (await server.Get("payloads?status=processed&limit=1"))["items"]!.AsArray() is [var newest]
            ? (int)newest!["number"]!
            : 0;

    private static string Script(int run) =>
        $$$"""
            local sent, answered = 0, 0
            function request()
              sent = sent + 1
              return wrk.format("POST", nil, nil, string.format([[{"version":"4","status":"firing","groupKey":"{{{run}}}.%d","alerts":[{"status":"firing","fingerprint":"{{{run}}}.%d",
                "labels":{"alertname":"HighErrorRate","severity":"critical","instance":"web-%d.corp.example"},"annotations":{"summary":"Errors are over 5 percent"},
                "startsAt":"2026-01-01T00:00:00Z","endsAt":"0001-01-01T00:00:00Z"}]}]], sent % {{{Groups}}}, sent, sent))
            end
            function response()
              answered = answered + 1
              if answered == {{{Payloads}}} then wrk.thread:stop() end
            end
            """;
}
