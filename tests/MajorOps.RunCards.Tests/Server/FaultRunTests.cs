using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

/// <summary>Kills real servers under mixed load. FAULT_KILLS=50 gives the long form, and PROPERTY_SEED other moments.</summary>
public sealed class FaultRunTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const int Writers = 6;

    private readonly List<Client> _ways = [];
    private readonly ConcurrentQueue<(string Path, string Field, string? Value)> _acknowledged = [];
    private readonly ConcurrentQueue<string> _resolved = [];
    private readonly ConcurrentQueue<string> _alerts = [];
    private int _answers;
    private volatile bool _isOver;

    [SkippableTheory, BothDatabases]
    public async Task Kills_under_load_lose_no_write_version_or_message_and_double_no_review(string engine)
    {
        var (kills, random) = (
            int.Parse(Environment.GetEnvironmentVariable("FAULT_KILLS") ?? "3", null),
            new Random((int)Seeded.Seed)
        );
        await using var server = await Start(engine);
        await using var noc = await Receiver.Start();
        await server.Configure(
            "runcards/channels/noc.yaml",
            $"type: webhook\nurl: {noc.Url}\nevents: [incident.opened, posture.published, incident.resolved, review.opened]"
        );
        await server.AddSource("plain", "generic");
        await server.Stop();

        // On PostgreSQL a second server carries on meanwhile.
        string[] urls = engine == "sqlite" ? [server.Url] : [server.Url, $"http://127.0.0.1:{Programs.FreePort()}"];
        _ways.AddRange(urls.Select(url => new Client(url, server.Mim.Token, "")));
        var processes = new List<System.Diagnostics.Process>();
        foreach (var url in urls)
            processes.Add(await server.Spawn(url, "Batch:Interval=00:00:03"));
        var load = Task.WhenAll(
            Enumerable
                .Range(0, Writers)
                .Select(writer => (writer, Seed: random.Next()))
                .ToList()
                .Select(it => Task.Run(() => Work(it.writer, new(it.Seed))))
        );
        for (var kill = 0; kill < kills && !load.IsCompleted; kill++)
        {
            var (victim, enough) = (random.Next(urls.Length), _answers + random.Next(10, 120));
            await server.Until(() => _answers >= enough || _isOver, stepInMilliseconds: 0);
            processes[victim].Kill();
            await processes[victim].WaitForExitAsync();
            processes[victim] = await server.Spawn(urls[victim], "Batch:Interval=00:00:03");
        }
        _isOver = true;
        await load;
        processes.ForEach(process => process.Kill());
        await Task.WhenAll(processes.Select(process => process.WaitForExitAsync()));
        _ways.ForEach(way => way.Dispose());

        server.Repo.Clock.AdjustTime(DateTimeOffset.UtcNow.AddMinutes(1));
        await server.Restart();
        await server.AllRead();
        for (var waiting = int.MaxValue; waiting > 0; )
            await server.Until(
                async () =>
                    waiting
                    > (
                        waiting = await server.Database.Read(db =>
                            db.One<int>("SELECT COUNT(*) FROM deliveries WHERE status = 'pending'")
                        )
                    ),
                stepInMilliseconds: 20
            );
        await server.AllSent(stepInMilliseconds: 20);
        await Audit(server, noc);
        output.WriteLine(
            $"{engine}: {kills} kills, {_answers} acknowledged writes, {_resolved.Count} reviews, {noc.Taken.Count} messages of which {noc.Taken.Count - noc.Taken.DistinctBy(it => it.Headers["webhook-id"]).Count()} repeats"
        );
    }

    private static async Task<List<JsonNode>> All(TestServer server, string path)
    {
        var items = new List<JsonNode>();
        for (var cursor = ""; cursor is not null; )
        {
            var page = await server.Mim.Get($"{path}?limit=500&cursor={cursor}");
            items.AddRange(page.Items);
            cursor = page["nextCursor"];
        }
        return items;
    }

    private async Task Audit(TestServer server, Receiver noc)
    {
        foreach (var (path, field, value) in _acknowledged)
            Assert.Equal(value, (await server.Mim.Get(path)).Is(200)[field]);
        foreach (var card in await All(server, "runcards"))
            Assert.Equal(
                Enumerable.Range(1, (int)card["version"]!).Reverse(),
                (await All(server, $"runcards/{card["id"]}/versions")).Select(version => (int)version["version"]!)
            );
        Assert.NotEmpty(_resolved);
        Assert.Equal(
            _resolved.Order(),
            (await All(server, "reviews")).Select(review => review.At("incidentKey")).Order()
        );
        Assert.Equal(_alerts.Order(), (await All(server, "alerts")).Select(alert => alert.At("key")).Order());
        Assert.Equal(
            _resolved.Count + _alerts.Select(key => key.Split('.')[0]).Distinct().Count(),
            (await All(server, "incidents")).Count
        );

        var told = noc
            .Taken.DistinctBy(request => request.Headers["webhook-id"])
            .ToLookup(
                request => request.Json.At("data.key") ?? request.Json.At("data.incidentKey"),
                request => request.Json.At("type")
            );
        Assert.All(_resolved, key =>
            Assert.Equal(["incident.opened", "posture.published", "review.opened", "incident.resolved"], told[key])
        );
    }

    private async Task Work(int writer, Random random)
    {
        try
        {
            var card = (await Insist(random, "POST", "runcards", Tier(3).Set("title", $"Card {writer}"))).Is(201);
            for (var round = 0; !_isOver; round++)
            {
                // A save whose answer was lost conflicts with itself.
                var (name, path) = ($"{writer}.{round}", $"runcards/{card.Id}");
                card = await Insist(random, "PUT", path, card.Json.Set("content.notes", name))
                    is { Status: not 409 } saved
                    ? saved.Is(200)
                    : await Insist(random, "GET", path, null);
                _acknowledged.Enqueue(($"{path}/versions/{round + 2}", "content.notes", name));
                (
                    await Insist(
                        random,
                        "POST",
                        $"intake/plain?token={Alerting.Token}",
                        new
                        {
                            key = name,
                            group = writer,
                            severity = "High",
                        }
                    )
                ).Is(202);
                _alerts.Enqueue(name);

                var key = (await Insist(random, "POST", "incidents", new { title = name, severity = "High" })).Is(201)[
                    "key"
                ]!;
                Assert.InRange(
                    (await Insist(random, "POST", $"incidents/{key}/runcards", new { runCardId = card.Id })).Status,
                    200,
                    201
                );
                (await Insist(random, "POST", $"incidents/{key}/micro-updates", new { content = name })).Is(201);
                (await Insist(random, "POST", $"incidents/{key}/posture", new { line = "T1C(L)R(P)" })).Is(201);
                (await Insist(random, "PATCH", $"incidents/{key}", new { status = "Resolved" })).Is(200);
                _acknowledged.Enqueue(($"incidents/{key}/micro-updates?order=newest", "items.0.content", name));
                _resolved.Enqueue(key);
            }
        }
        finally
        {
            _isOver = true;
        }
    }

    // As a careful client does: the same request, with the same key, to any server, until one answers.
    private async Task<Answer> Insist(Random random, string method, string path, object? body)
    {
        var key = ("Idempotency-Key", Guid.NewGuid().ToString());
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        for (var way = random.Next(_ways.Count); ; way++)
        {
            try
            {
                var answer = await _ways[way % _ways.Count].Send(method, path, body, key);
                Interlocked.Increment(ref _answers);
                return answer;
            }
            catch (Exception e) when (e is HttpRequestException or IOException)
            {
                await Task.Delay(20, patience.Token);
            }
        }
    }
}
