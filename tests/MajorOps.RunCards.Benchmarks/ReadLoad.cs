using System.Diagnostics;

namespace MajorOps.RunCards.Benchmarks;

/// <summary>Signed-in reads under wrk, and a thousand streams, on a server with 1,000 agencies and 50 live incidents.</summary>
internal static class Reads
{
    private const int Seconds = 3;
    private const int Rounds = 3;
    private const int Listeners = 1000;

    public static async Task Measure(string tool, DirectoryInfo work, Targets targets)
    {
        var small = await OnServer(tool, work, 1000, async (server, rates) =>
        {
            foreach (var (name, target) in new[] { ("posture", 0.4), ("card", 0.25), ("lookup", 0.15) })
                targets.AtLeast($"{name} as a share of /healthz", rates[name] / rates["healthz"], target, "");
            targets.Under(
                $"until the last of {Listeners:N0} streams had a new posture, worst of 5",
                await Streams(server),
                1000,
                "ms"
            );
            targets.Under("peak memory", server.PeakMegabytes, 300, "MB");
        });
        await OnServer(tool, work, 10_000, (server, rates) =>
        {
            // Each against its own server's /healthz, which takes out the machine's drift.
            foreach (var name in (string[])["posture", "card", "lookup", "new-lookup"])
                targets.AtMost(
                    $"time for {name} with ten times the cards",
                    small[name] / small["healthz"] / (rates[name] / rates["healthz"]),
                    2,
                    "times"
                );
            Console.WriteLine($"  peak memory {server.PeakMegabytes:0} MB");
            return Task.CompletedTask;
        });
    }

    private static async Task<Dictionary<string, double>> OnServer(
        string tool,
        DirectoryInfo work,
        int cards,
        Func<Served, Dictionary<string, double>, Task> judge
    )
    {
        var root = work.CreateSubdirectory($"reads-{cards}").FullName;
        GeneratedCards.Write(root, 1000);
        using var server = await Served.Start(tool, root);
        var ids = new string[cards];
        await Parallel.ForAsync(0, cards, new ParallelOptions { MaxDegreeOfParallelism = 4 }, async (n, _) =>
            ids[n] = await server.Create("runcards", Card(n))
        );
        for (var n = 0; n < 50; n++)
            await server.Post(
                $"incidents/{await server.Create("incidents", new { title = $"Outage {n}", severity = "High" })}/posture",
                new { line = "T1C(H)R(P)", context = "A fix is being applied" }
            );
        await server.Settle();

        // What a browser's first visit makes the server render.
        foreach (var path in (string[])["/", "/theme/search-index.js", "/sw.js"])
            await server.Api.GetByteArrayAsync(path);

        // Every card is read in turn, and so are 500 different questions.
        var questions = Enumerable
            .Range(0, 500)
            .Select(n => $"/api/v1/lookup?q=something+is+wrong+with+{NameOf(n)}")
            .ToList();
        var loads = new Dictionary<string, string>
        {
            ["healthz"] = InTurn(["/healthz"]),
            ["posture"] = InTurn(["/api/v1/posture"]),
            ["card"] = InTurn(ids.Select(id => $"/api/v1/runcards/{id}")),
            ["lookup"] = InTurn(questions),
            ["new-lookup"] = NeverAsked(slip: ""),
            ["misspelt-lookup"] = NeverAsked(slip: "x"),
        };
        foreach (var (name, script) in loads)
            File.WriteAllText(Path.Join(root, $"{name}.lua"), script);
        var runs = Enumerable
            .Range(0, Rounds + 1)
            .Select(_ => loads.Keys.ToDictionary(name => name, name => server.Rate("/", Seconds, "-s", $"{name}.lua")))
            .ToList();
        var rates = loads.Keys.ToDictionary(
            name => name,
            name => runs.Skip(1).Select(run => run[name]).Order().ElementAt(Rounds / 2)
        );

        Console.WriteLine(
            $"\nReads a second with {cards:N0} cards: {string.Join(", ", rates.Select(rate => $"{rate.Key} {rate.Value:N0}"))}"
        );
        await judge(server, rates);
        return rates;
    }

    private static string InTurn(IEnumerable<string> paths) =>
        $$"""
            local paths, requests, at = {"{{string.Join("\", \"", paths)}}"}, {}, 0
            function init() for n, path in ipairs(paths) do requests[n] = wrk.format(nil, path) end end
            function request() at = at % #requests + 1; return requests[at] end
            """;

    // No cache holds these: each is made unique by punctuation, which lookup ignores.
    private static string NeverAsked(string slip) =>
        $$"""
            local names, at = {"{{string.Join(
                "\", \"",
                Enumerable.Range(0, 500).Select(n => NameOf(n) + slip)
            )}}"}, os.time() % 1000 * 1000000
            function request()
              at = at + 1
              local marks = string.format("%o", at):gsub(".", function(digit) return ("!(),-._~"):sub(digit + 1, digit + 1) end)
              return wrk.format(nil, "/api/v1/lookup?q=is+" .. names[at % #names + 1] .. "+down" .. marks)
            end
            """;

    private static string NameOf(int n) =>
        string.Concat($"{n:00000}".Select(digit => "ba ce di fo gu ka le mi no pu".Split(' ')[digit - '0']));

    private static object Card(int n) =>
        new
        {
            tier = 3,
            agency = $"agency-{n % 1000}",
            title = NameOf(n),
            content = new
            {
                applicationName = NameOf(n),
                onCallRotation = "primary",
                runbookUrl = $"https://wiki.corp.example/{n}",
                healthCheckUrls = (string[])[$"https://app-{n}.corp.example/health"],
                knownFailureModes = new[]
                {
                    new
                    {
                        name = "The queue stalls",
                        fingerprints = (string[])[$"{NameOf(n)}Backlog"],
                        firstResponse = (string[])["Restart the consumer.", "Check the broker's disk."],
                    },
                },
            },
        };

    private static async Task<double> Streams(Served server)
    {
        var readers = await Task.WhenAll(
            Enumerable
                .Range(0, Listeners)
                .Select(async _ => new StreamReader(await server.Api.GetStreamAsync("posture/stream")))
        );
        var slowest = 0.0;
        for (var teams = 2; teams < 7; teams++)
        {
            var line = $"T{teams}C(L)R(P)";
            var heard = Task.WhenAll(
                readers.Select(async reader =>
                {
                    while (!(await reader.ReadLineAsync())!.Contains(line, StringComparison.Ordinal))
                        continue;
                })
            );
            await Task.Delay(1000);
            var clock = Stopwatch.StartNew();
            await server.Post("incidents/INC-1/posture", new { line });
            await heard;
            slowest = Math.Max(slowest, clock.Elapsed.TotalMilliseconds);
        }
        Array.ForEach(readers, reader => reader.Dispose());
        return slowest;
    }
}
