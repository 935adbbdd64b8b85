using MajorOps.RunCards.Server.Features.Messages;
using MajorOps.RunCards.Server.Platform.Hosting;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class TwoServerTests
{
    [SkippableFact]
    public async Task Writes_caches_streams_and_sessions_agree()
    {
        await using var one = await Start("postgres");
        await using var two = await one.Twin();
        var (card, incident) = (await one.Owner.Create("runcards", Tier(3)), await one.Declare());
        var stream = await two.Mim.Listen("posture/stream");
        async Task<(string?, string?, string?)> Seen() =>
            (
                (await two.Mim.Get($"runcards/{card.Id}"))["title"],
                (await two.Mim.Get("lookup?q=paybridge"))["matches.0.title"],
                (await two.Mim.Get("posture"))["items.0.line"]
            );
        Assert.Equal(("PayBridge", "PayBridge", "T(~)C(~)R(~)"), await Seen());

        var saves = await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(n =>
                    (n % 2 == 0 ? one : two).Mim.Put($"runcards/{card.Id}", card.Json.Set("title", $"Pay {n}"))
                )
        );
        var title = Assert.Single(saves, save => save.Status != 409).Is(200)["title"];
        await one.Mim.Create($"{incident}/posture", new { line = "T2C(L)R(P)" });
        Assert.Equal((title, title, "T2C(L)R(P)"), await Seen());
        await two.Until(async () => (await two.Mim.Get($"/cards/{card.Id}/")).Text.Contains(title!));
        Assert.True(await stream.MoveNextAsync());
        var next = stream.MoveNextAsync().AsTask();
        await two.Until(() => next.IsCompleted, stepInMilliseconds: 50);
        Assert.Contains("T2C(L)R(P)", stream.Current.Data);

        var cookie = await one.Cookie(one.Owner);
        (await two.With(null).Get("/console/", cookie)).Is(200);
        (await one.With(null).Post("/sign-out", null, cookie, ("Sec-Fetch-Site", "same-origin"))).Is(303);
        (await two.With(null).Get("/console/", cookie)).Is(401);
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Timed_work_is_done_once_by_both_or_by_the_survivor(bool oneStops)
    {
        await using var one = await Start(
            "postgres",
            "Batch:Interval=00:03:00",
            "Paging:EscalateAfter=00:01:00,00:00:00",
            Monitoring.Loopback
        );
        await using Receiver noc = await Receiver.Start(),
            site = await Receiver.Start();
        await one.Configure(
            "runcards/channels/noc.yaml",
            $"type: webhook\nurl: {noc.Url}\nevents: [posture.published]"
        );
        await one.Configure(
            "runcards/channels/texts.yaml",
            $"type: sms\nurl: {noc.Url}\naccountSid: AC1\nsecret: s\nfrom: '+13125550100'\nevents: [team.paged]"
        );
        await using var two = await one.Twin();
        var incident = await one.Declare();
        await one.Mim.Create($"{incident}/posture", new { line = "T3C(L)R(P)" });
        await one.Mim.Create($"{incident}/posture", new { line = "T1C(H)R(N)" });
        await one.Mim.Create($"{incident}/pages", new { team = Team, agency = "accounting" });
        var monitor = await one.AddMonitor(
            new
            {
                name = "Shop",
                type = "HTTP",
                url = site.Url,
                interval = 30,
            }
        );
        await one.AllSent();
        if (oneStops)
            await one.Stop();

        Task<int> Count(string from) => two.Database.Read(db => db.One<int>($"SELECT COUNT(*) FROM {from}"));
        await two.Until(
            async () => await Count("events WHERE type = 'batch.ran'") > 0 && await Count("checks") > 2,
            stepInMilliseconds: 1000
        );
        (await two.Mim.Post($"{monitor}/pause")).Is(200);
        await two.AllSent(stepInMilliseconds: 100);

        var runs = await two.Database.Read(db =>
            db.All<long>("SELECT at FROM events WHERE type = 'batch.ran' ORDER BY at")
        );
        Assert.All(runs.Zip(runs.Skip(1)), pair => Assert.True(pair.Second - pair.First >= 180_000));
        Assert.Equal(
            ["T3C(L)R(P)", "T1C(H)R(N)"],
            noc.Taken.Where(request => request.Path == "/")
                .DistinctBy(request => request.Headers["webhook-id"])
                .Select(request => request.Json.At("data.line"))
        );
        Assert.Equal(
            (2, 1),
            (await Count("posture_lines"), await Count("timeline_events WHERE title LIKE 'No answer from%'"))
        );
        Assert.Equal(await Count("checks"), await Count("(SELECT DISTINCT scheduled_at FROM checks) turns"));
        Assert.InRange(site.Tried.Count - await Count("checks"), 0, 1);
    }

    [SkippableTheory, BothDatabases]
    public async Task A_job_whose_server_died_is_taken_over_within_half_a_minute(string engine)
    {
        await using var server = await Start(engine);
        var runs = 0;
        Task Run(Func<Task> work) =>
            server.Service<JobRunner>().RunIfDue("job", (last, _) => last is null, work, CancellationToken.None);

        await Assert.ThrowsAsync<IOException>(() => Run(() => throw new IOException()));
        await Run(() => Task.FromResult(++runs));
        Assert.Equal(0, runs);
        server.Pass(0.5);
        await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => Run(() => Task.FromResult(Interlocked.Increment(ref runs))))
        );
        Assert.Equal(1, runs);
    }

    [Fact]
    public async Task A_server_that_wakes_late_does_not_undo_a_delivery()
    {
        await using var server = await Start();
        await using var noc = await Receiver.Start();
        await server.Configure("runcards/channels/noc.yaml", $"type: webhook\nurl: {noc.Url}");
        await server.Declare();
        await server.AllSent();
        var asClaimed = (await server.Database.Read(db => db.One<Delivery>("SELECT * FROM deliveries")))! with
        {
            Status = DeliveryStatus.Pending,
        };
        var lateResult = new SendResult(new("No answer came in time."), TimeSpan.Zero, TimeSpan.Zero);
        await server.Transactions<AttemptRecorder>().Write(recorder => recorder.Record(asClaimed, lateResult));
        Assert.Equal("delivered", (await server.Mim.Get("deliveries"))["items.0.status"]);
    }
}
