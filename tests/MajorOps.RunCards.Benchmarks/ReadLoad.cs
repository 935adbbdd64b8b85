namespace MajorOps.RunCards.Benchmarks;

/// <summary>Signed-in reads under wrk, on a server with 1,000 agencies and 50 live incidents.</summary>
internal static class ReadLoad
{
    private const int AgencyCount = 1000;
    private const int LiveIncidentCount = 50;
    private const int QuestionCount = 500;
    private const int SecondsPerRun = 3;
    private const int Rounds = 3;

    private static readonly string[] Syllables = ["ba", "ce", "di", "fo", "gu", "ka", "le", "mi", "no", "pu"];

    // What a browser's first visit makes the server render.
    private static readonly string[] FirstVisitPaths = ["/", "/theme/search-index.js", "/sw.js"];

    private static readonly string[] LoadsThatMustScale = ["posture", "card", "lookup", "new-lookup"];

    public static async Task Measure(BenchmarkContext context)
    {
        var smallRates = await MeasureSmallServer(context);
        await MeasureLargeServer(context, smallRates);
    }

    private static async Task<Dictionary<string, double>> MeasureSmallServer(BenchmarkContext context)
    {
        const int CardCount = 1000;
        var root = context.CreateRepository($"reads-{CardCount}", AgencyCount);
        using var server = await RunningServer.Start(context.ToolPath, root);
        var rates = await FillAndMeasure(server, root, CardCount);

        var targets = context.Targets;
        targets.AtLeast("posture as a share of /healthz", ShareOfHealthz(rates, "posture"), target: 0.4);
        targets.AtLeast("card as a share of /healthz", ShareOfHealthz(rates, "card"), target: 0.25);
        targets.AtLeast("lookup as a share of /healthz", ShareOfHealthz(rates, "lookup"), target: 0.15);
        targets.AtLeast("misspelt lookup, uncached", ShareOfHealthz(rates, "misspelt-lookup"), target: 0.15);
        await StreamFanOut.Measure(server, targets);
        targets.Under("peak memory", server.PeakMegabytes, target: 300, "MB");
        return rates;
    }

    private static async Task MeasureLargeServer(BenchmarkContext context, Dictionary<string, double> smallRates)
    {
        const int CardCount = 10_000;
        var root = context.CreateRepository($"reads-{CardCount}", AgencyCount);
        using var server = await RunningServer.Start(context.ToolPath, root);
        var rates = await FillAndMeasure(server, root, CardCount);

        // Each against its own server's /healthz, which takes out the machine's drift.
        foreach (var load in LoadsThatMustScale)
        {
            var slowdown = ShareOfHealthz(smallRates, load) / ShareOfHealthz(rates, load);
            context.Targets.AtMost($"time for {load} with ten times the cards", slowdown, target: 2, "times");
        }
        Console.WriteLine($"  peak memory {server.PeakMegabytes:0} MB");
    }

    private static double ShareOfHealthz(Dictionary<string, double> rates, string load) =>
        rates[load] / rates["healthz"];

    /// <summary>Returns the requests a second of each load, by its name.</summary>
    private static async Task<Dictionary<string, double>> FillAndMeasure(
        RunningServer server,
        string root,
        int cardCount
    )
    {
        var cardIds = new string[cardCount];
        await Parallel.ForAsync(0, cardCount, RunningServer.FillOptions, async (number, _) =>
        {
            cardIds[number] = await server.Create("runcards", CreateCard(number));
        });
        await OpenIncidents(server);

        await server.WaitForHostedSite();
        foreach (var path in FirstVisitPaths)
            await server.Api.GetByteArrayAsync(path);

        var scripts = CreateScripts(cardIds);
        foreach (var (load, script) in scripts)
            File.WriteAllText(Path.Join(root, $"{load}.lua"), script);

        var rates = MeasureMedianRates(server, [.. scripts.Keys]);
        var summary = string.Join(", ", rates.Select(rate => $"{rate.Key} {rate.Value:N0}"));
        Console.WriteLine($"\nReads a second with {cardCount:N0} cards: {summary}");
        return rates;
    }

    private static async Task OpenIncidents(RunningServer server)
    {
        var posture = new { line = "T1C(H)R(P)", context = "A fix is being applied" };
        for (var number = 0; number < LiveIncidentCount; number++)
        {
            var incidentId = await server.Create("incidents", new { title = $"Outage {number}", severity = "High" });
            await server.Post($"incidents/{incidentId}/posture", posture);
        }
    }

    // Every card is read in turn, and so are 500 different questions.
    private static Dictionary<string, string> CreateScripts(string[] cardIds)
    {
        var names = Enumerable.Range(0, QuestionCount).Select(GetCardName).ToList();
        var cardPaths = cardIds.Select(id => $"/api/v1/runcards/{id}");
        var lookupPaths = names.Select(name => $"/api/v1/lookup?q=something+is+wrong+with+{name}");
        return new Dictionary<string, string>
        {
            ["healthz"] = WrkScripts.GetInTurn(["/healthz"]),
            ["posture"] = WrkScripts.GetInTurn(["/api/v1/posture"]),
            ["card"] = WrkScripts.GetInTurn(cardPaths),
            ["lookup"] = WrkScripts.GetInTurn(lookupPaths),
            ["new-lookup"] = WrkScripts.LookUpUncached(names),
            ["misspelt-lookup"] = WrkScripts.LookUpUncached(names.Select(name => name + "x")),
        };
    }

    private static Dictionary<string, double> MeasureMedianRates(RunningServer server, string[] loads)
    {
        // The first round only warms the server up.
        MeasureRound(server, loads);

        var rounds = new List<Dictionary<string, double>>();
        for (var round = 0; round < Rounds; round++)
            rounds.Add(MeasureRound(server, loads));

        return loads.ToDictionary(load => load, load => rounds.Select(rates => rates[load]).Median());
    }

    private static Dictionary<string, double> MeasureRound(RunningServer server, string[] loads) =>
        loads.ToDictionary(load => load, load => server.MeasureRate("/", SecondsPerRun, $"{load}.lua"));

    /// <summary>A word that no other card has, with a syllable for each digit of the number.</summary>
    private static string GetCardName(int number)
    {
        var digits = $"{number:00000}";
        return string.Concat(digits.Select(digit => Syllables[digit - '0']));
    }

    private static object CreateCard(int number)
    {
        var name = GetCardName(number);
        var failureMode = new
        {
            name = "The queue stalls",
            fingerprints = new[] { $"{name}Backlog" },
            firstResponse = new[] { "Restart the consumer.", "Check the broker's disk." },
        };
        var content = new
        {
            applicationName = name,
            onCallRotation = "primary",
            runbookUrl = $"https://wiki.corp.example/{number}",
            healthCheckUrls = new[] { $"https://app-{number}.corp.example/health" },
            knownFailureModes = new[] { failureMode },
        };
        return new
        {
            tier = 3,
            agency = $"agency-{number % AgencyCount}",
            title = name,
            content,
        };
    }
}
