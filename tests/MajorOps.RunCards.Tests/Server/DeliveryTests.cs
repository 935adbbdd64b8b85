using MajorOps.RunCards.Tests.Integrations;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class DeliveryTests
{
    private static Task Hook(TestServer server, Receiver receiver, string name, string rest = "") =>
        server.Configure($"runcards/channels/{name}.yaml", $"type: webhook\nurl: {receiver.Url}/{name}\n{rest}");

    private static async Task Publish(TestServer server, string incident, params int[] teams)
    {
        foreach (var count in teams)
            await server.Mim.Create($"{incident}/posture", new { line = $"T{count}C(M)R(P)" });
    }

    private static string Story(IEnumerable<Received> requests, string key) =>
        string.Join(
            ' ',
            requests
                .DistinctBy(request => request.Headers["webhook-id"])
                .Where(request => request.Json.At("data.key") == key)
                .Select(request => request.Json.At("data.line")!.Split('C')[0])
        );

    [SkippableTheory, BothDatabases]
    public async Task A_receiver_that_is_down_slow_or_failing_loses_nothing_keeps_order_and_delays_no_other(
        string engine
    )
    {
        await using var server = await Start(engine);
        await using Receiver good = await Receiver.Start(),
            down = await Receiver.Start(),
            slow = await Receiver.Start(),
            failing = await Receiver.Start();
        var release = new TaskCompletionSource();
        slow.Answer = (_, _) => release.Task;
        failing.AnswerWith(_ =>
            (failing.Tried.Count % 3) switch
            {
                1 => 500,
                2 => 429,
                _ => 200,
            }
        );
        await down.DisposeAsync();
        foreach (var (name, receiver) in new[] { ("good", good), ("down", down), ("slow", slow), ("failing", failing) })
            await Hook(server, receiver, name);

        var (first, second) = (await server.Declare(), await server.Declare());
        await Publish(server, first, 1, 2);
        await Publish(server, second, 7);
        await Publish(server, first, 3);
        await server.Until(() => good.Taken.Count == 6 && slow.Tried.Count == 1, stepInMilliseconds: 0);
        await server.Until(
            async () =>
                (await server.Mim.Get("deliveries?channel=down")).Items[^1].At("error")
                == "The connection was refused.",
            stepInMilliseconds: 0
        );

        release.SetResult();
        await down.Listen();
        await server.AllSent(stepInMilliseconds: 250);
        Assert.All([good, down, slow, failing], receiver =>
            Assert.Equal(
                ("T(~) T1 T2 T3", "T(~) T7", 6),
                (Story(receiver.Taken, "INC-1"), Story(receiver.Taken, "INC-2"), receiver.Taken.Count)
            )
        );
        Assert.Equal(6, failing.Tried.DistinctBy(request => request.Headers["webhook-id"]).Count());
        Assert.Equal(
            18,
            (await server.Mim.Get("deliveries?channel=failing")).Items.Sum(delivery =>
                delivery["attempts"]!.AsArray().Count
            )
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task Waits_double_from_a_second_and_honour_retry_after_and_a_final_refusal_waits_for_a_person(
        string engine
    )
    {
        await using var server = await Start(engine);
        await using var receiver = await Receiver.Start();
        receiver.Answer = (_, http) =>
            Task.FromResult(
                (http.Response.StatusCode, http.Response.Headers.RetryAfter) = receiver.Tried.Count switch
                {
                    <= 3 => (500, null),
                    4 => (429, "90"),
                    5 => (410, null),
                    _ => (200, (string?)null),
                }
            );
        await Hook(server, receiver, "noc");
        await Publish(server, await server.Declare(), 1);

        async Task<System.Text.Json.Nodes.JsonNode> Oldest() =>
            (await server.Mim.Get("deliveries?incident=INC-1")).Items.LastOrDefault()
            ?? new System.Text.Json.Nodes.JsonObject();
        foreach (var (tries, seconds) in new[] { 1, 2, 4, 90 }.Index())
        {
            await server.Until(
                async () => (await Oldest())["attempts"]?.AsArray().Count == tries + 1,
                stepInMilliseconds: 0
            );
            Assert.Equal(
                server.Repo.Clock.GetUtcNow().AddSeconds(seconds),
                Project.At((await Oldest()).At("nextAttemptAt")!)
            );
            server.Repo.Clock.Advance(TimeSpan.FromSeconds(seconds));
            await server.Mim.Post("tokens");
        }
        await server.AllSent();
        var refused = Assert.Single((await server.Mim.Get("deliveries?status=failed")).Items);
        Assert.Equal(
            ("It answered 410.", "410", "T1"),
            (refused.At("error"), refused.At("attempts.4.statusCode"), Story(receiver.Taken, "INC-1"))
        );
        Assert.Contains("It answered 410.", (await server.Mim.Get("/console/messages?status=failed")).Text);

        (await server.Mim.Post($"deliveries/{refused["id"]}/retry")).Is(200);
        await server.AllSent();
        Assert.Equal("T1 T(~)", Story(receiver.Taken, "INC-1"));
        (await server.Mim.Post($"deliveries/{refused["id"]}/retry")).Is(409);
    }

    [Fact]
    public async Task Slack_gets_one_message_a_second()
    {
        await using var server = await Start();
        await using var receiver = await Receiver.Start();
        await server.Configure("runcards/channels/chat.yaml", $"type: slack\nurl: {receiver.Url}/slack");
        await Publish(server, await server.Declare(), 1, 2, 3);
        await server.AllSent(stepInMilliseconds: 100);
        var times = (await server.Mim.Get("deliveries"))
            .Items.Select(delivery => Project.At(delivery.At("deliveredAt")!))
            .ToList();
        Assert.Equal(
            [true, true],
            times.Zip(times.Skip(1), (later, earlier) => later - earlier >= TimeSpan.FromSeconds(1))
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task A_kill_in_the_middle_of_a_send_loses_nothing_and_a_missing_secret_is_named_but_none_is_shown(
        string engine
    )
    {
        await using var server = await Start(engine);
        await using var receiver = await Receiver.Start();
        receiver.Answer = (_, http) => Task.Delay(Timeout.Infinite, http.RequestAborted);
        await server.Stop();
        server
            .Repo.Write("runcards/channels/noc.yaml", "type: webhook\nurl: ${env:HOOK}\nsecret: ${env:KEY}")
            .Write("runcards/channels/unset.yaml", "type: slack\nurl: ${env:NEVER_SET}\nevents: []");
        (server.Repo.Variables["HOOK"], server.Repo.Variables["KEY"]) = (
            $"{receiver.Url}/standard/hunter2",
            Services.StandardSecret
        );

        var process = await server.Spawn();
        await Publish(server, await server.Declare(), 1, 2);
        await server.Until(() => receiver.Tried.Count == 1, stepInMilliseconds: 0);
        await Publish(server, "incidents/INC-1", 3);
        process.Kill();
        var log = await process.StandardError.ReadToEndAsync();
        Assert.Contains(
            "The channel 'unset' cannot send, and its messages will wait. The environment variable NEVER_SET is not set.",
            log
        );

        // That process ran on the real clock, and its claim lapses by it.
        receiver.AnswerWith(Services.Judge);
        server.Repo.Clock.AdjustTime(DateTimeOffset.UtcNow.AddSeconds(30));
        await server.Restart();
        await server.AllSent();
        Assert.Equal(
            ("T(~) T1 T2 T3", receiver.Tried.First().Headers["webhook-id"]),
            (Story(receiver.Taken, "INC-1"), receiver.Taken.First().Headers["webhook-id"])
        );

        var shown =
            log
            + string.Concat(
                await Task.WhenAll(
                    "deliveries channels /console/messages snapshot"
                        .Split(' ')
                        .Select(async path => (await server.Mim.Get(path)).Is(200).Text)
                )
            )
            + string.Concat(await server.Database.Read(db => db.All<string>("SELECT message FROM deliveries")));
        Assert.DoesNotMatch("hunter2|whsec_", shown);
        (await server.Mim.Get("/channels/noc.yaml")).Is(404);
    }

    [Fact]
    public async Task A_webhook_hears_everything_but_the_past_and_a_trial_and_outlasts_a_bad_edit_of_its_file()
    {
        await using var server = await Start();
        await using var receiver = await Receiver.Start();
        await Hook(server, receiver, "all");
        server.Repo.Write("runcards/channels/all.yaml", "type: [webhook");
        Assert.Equal("RC1003", (await server.Mim.Post("agencies/sync"))["errors.0.code"]);

        await server.Mim.Create($"{await server.Declare(resolvedDaysAgo: 3)}/pages", new { team = Team });
        var incident = await server.Declare();
        await server.Mim.Create(
            $"{incident}/runcards",
            new { runCardId = (await server.Owner.Create("runcards", Tier(3))).Id }
        );
        await server.Mim.Create($"{incident}/pages", new { team = Team, pagedAt = Project.Now.AddMinutes(-10) });
        await server.Mim.Create($"{incident}/pages", new { team = Team });
        await server.Mim.Create($"{incident}/milestones", new { title = "Found", body = "A key" });
        await Publish(server, incident, 1);
        (await server.Mim.Patch(incident, new { severity = "Low" })).Is(200);
        (await server.Mim.Patch(incident, new { status = "Resolved" })).Is(200);
        server.Repo.Edit(Workspace.AccountingPath, "0142", "0143").Commit("2026-12-20");
        foreach (var arguments in new string[][] { ["--now", "2028-01-01"], [] })
            (await server.Repo.Run(["batch", "--db", server.Db, .. arguments])).Succeeded();
        await server.AllSent(stepInMilliseconds: 50);
        server.Repo.Clock.Advance(TimeSpan.FromDays(100));
        for (var run = 0; run < 2; run++)
            (await server.Mim.Post("batch")).Is(200);
        await server.AllSent();

        Assert.Equal(
            "card.stale card.stale card.stale card.updated card.updated incident.opened incident.resolved incident.updated milestone.published posture.published review.opened review.overdue team.paged",
            string.Join(' ', receiver.Taken.Select(request => request.Json.At("type")).Order(StringComparer.Ordinal))
        );
        Assert.Equal(4, (await server.Mim.Get("deliveries")).Items.Count);
    }
}
