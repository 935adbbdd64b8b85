using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class BatchTests
{
    private const string Readiness = "agencies/accounting/readiness";

    private static async Task<Answer> Score(TestServer server)
    {
        (await server.Mim.Post("batch")).Is(200);
        return await server.Mim.Get(Readiness);
    }

    private static string Signals(Answer readiness) =>
        string.Join(
            ' ',
            readiness.Json["signals"]!
                .AsArray()
                .Select(signal => (double?)signal!["value"] is { } value ? value.ToString("0.###", null) : "-")
        );

    [SkippableTheory, BothDatabases]
    public async Task A_next_step_raises_the_score_by_what_it_promised(string engine)
    {
        await using var server = await Start(engine);
        var pending = await server.Mim.Get(Readiness);
        Assert.Equal(("pending", null), (pending["band"], pending["score"]));

        var first = await Score(server);
        Assert.Equal(
            ("38", "critical", "false", "0 0 1 - - - -"),
            (first["score"], first["band"], first["tested"], Signals(first))
        );
        Assert.Equal(
            ("Write a Tier 2 card for HR Systems", "12"),
            (first["nextSteps.0.action"], first["nextSteps.0.points"])
        );
        Assert.Equal(first.Text, (await Score(server)).Text);

        await server.Mim.Create("runcards", Tier(2));
        var second = await Score(server);
        Assert.Equal(
            ("50", "50", 1),
            (
                second["score"],
                (await server.Mim.Get("agencies/accounting"))["irsScore"],
                second.Json["history"]!.AsArray().Count
            )
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task Each_signal_counts_what_the_manual_says_and_nothing_else(string engine)
    {
        await using var server = await Start(engine);
        var (mim, now) = (server.Mim, Project.Now);
        await server.As("responder", "Database SRE", "Facilities", "Owners");
        var play = await mim.Create("runcards", Tier(2));
        await mim.Create("runcards", Tier(3).Set("parentId", play.Id).Set("ownerTeam", "Owners"));
        await mim.Create("runcards", Tier(2).Set("title", "Second play for one system"));
        await mim.Create(
            "runcards",
            Tier(2).Set("title", "Draft").Set("status", "draft").Set("content.systemCategory", "Payment Processing")
        );

        // Days ago, whether its After Action is done, and how its review ends. The last is outside every window.
        foreach (
            var (days, completed, closed) in new[]
            {
                (1, false, false),
                (5, true, true),
                (20, true, true),
                (30, false, false),
                (400, false, false),
            }
        )
        {
            var incident = await server.Declare("Critical", days);
            await mim.Create($"{incident}/runcards", new { runCardId = play.Id });
            if (completed)
                (await mim.Put($"{incident}/after-action", new { summary = "Done", completedAt = now })).Is(200);
            if (closed)
                (
                    await mim.Post(
                        $"reviews/{(await mim.Get($"reviews?incident={incident[10..]}"))["items.0.id"]}/close",
                        new { outcome = "notApplicable", note = "No" }
                    )
                ).Is(200);
        }
        await server.Declare("Critical", 10);

        foreach (
            var (agency, due, done) in new (string, int, int?)[]
            {
                ("accounting", -1, null),
                ("accounting", 5, null),
                ("accounting", -9, -2),
                ("accounting", -9, -20),
                ("accounting", -400, -390),
                ("platform-eng", -1, null),
            }
        )
            await mim.Create(
                "incidents/INC-2/action-items",
                new
                {
                    title = "Item",
                    agency,
                    owner = Team,
                    dueAt = now.AddDays(due),
                    doneAt = done is null ? null : (DateTimeOffset?)now.AddDays(done.Value),
                }
            );

        (string Team, string? Agency, int MinutesAgo, int? AnsweredAfter)[] pages =
        [
            (Team, "accounting", 60, 15),
            (Team, null, 60, 16),
            ("Owners", null, 60, null),
            ("Facilities", "accounting", 60, 2),
            (Team, null, 5, 1),
            (Team, null, 10, null),
            (Team, null, 91 * 1440, null),
            ("Database SRE", null, 60, null),
        ];
        foreach (var (team, agency, ago, after) in pages)
            await mim.Create(
                "incidents/INC-1/pages",
                new
                {
                    team,
                    agency,
                    pagedAt = now.AddMinutes(-ago),
                    arrivedAt = after is null ? null : (DateTimeOffset?)now.AddMinutes(after.Value - ago),
                }
            );

        var scored = await Score(server);
        Assert.Equal(
            ("0.333 0.333 1 0.667 0.75 0.5 0.6", "62", "true"),
            (Signals(scored), scored["score"], scored["tested"])
        );
        Assert.Equal("0 0 1 - 0 - 0", Signals(await mim.Get("agencies/platform-eng/readiness")));
    }

    [SkippableTheory, BothDatabases]
    public async Task A_run_on_a_made_up_clock_announces_nothing_and_the_next_run_undoes_it(string engine)
    {
        await using var server = await Start(engine);
        var card = await server.Owner.Create("runcards", Tier(3));
        var before = await Score(server);
        Task<Outcome> Batch(params string[] more) => server.Repo.Run(["batch", "--db", server.Db, .. more]);

        Assert.Contains("Marked 2 cards stale", (await Batch("--now", "2027-03-20T12:00:00Z")).Succeeded().Out);
        Assert.Equal(card.Text, (await server.Mim.Get($"runcards/{card.Id}")).Text);
        Assert.Contains("Marked 1 card stale", (await Batch("--now", "2027-03-20T12:00:01Z")).Succeeded().Out);
        Assert.Equal(
            card.Json.Set("status", "stale").ToJsonString(),
            (await server.Mim.Get($"runcards/{card.Id}")).Json.ToJsonString()
        );
        Assert.Equal(
            0,
            await server.Database.Read(db => db.One<int>("SELECT COUNT(*) FROM events WHERE type LIKE '%.stale'"))
        );

        Assert.Contains("0 cards stale and 3 active", (await Batch()).Succeeded().Out);
        Assert.Equal(
            (card.Text, before.Text),
            ((await server.Mim.Get($"runcards/{card.Id}")).Text, (await server.Mim.Get(Readiness)).Text)
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task Runs_at_the_same_time_mark_each_card_once_and_a_save_makes_it_active_at_once(string engine)
    {
        await using var server = await Start(engine);
        var card = await server.Owner.Create("runcards", Tier(3));
        server.Repo.Clock.Advance(TimeSpan.FromDays(135));
        var runs = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => server.Mim.Post("batch")));
        Assert.Equal(3, runs.Sum(run => (int)run.Is(200).Json["markedStale"]!));
        Assert.Single((await server.Mim.Get(Readiness)).Json["history"]!.AsArray());

        var stale = await server.Owner.Get($"runcards/{card.Id}");
        Assert.Equal("stale", (await server.Owner.Put($"runcards/{card.Id}", stale.Json)).Is(200)["status"]);
        Assert.Equal(
            "active",
            (await server.Owner.Put($"runcards/{card.Id}", stale.Json.Set("content.rto", "1 hour"))).Is(200)["status"]
        );
    }

    [Fact]
    public async Task The_schedule_keeps_one_score_a_day_and_the_static_site_shows_the_last()
    {
        await using var server = await Start("sqlite", "Batch:Interval=01:00:00");
        await server.Mim.Create($"{await server.Declare(resolvedDaysAgo: 1)}/runcards", new { agency = "accounting" });
        await server.Until(
            async () => (await server.Mim.Get(Readiness))["band"] != "pending",
            stepInMilliseconds: 30_000
        );
        server.Repo.Clock.Advance(TimeSpan.FromDays(1));
        await server.Until(
            async () => (await server.Mim.Get(Readiness)).Json["history"]!.AsArray().Count == 2,
            stepInMilliseconds: 30_000
        );

        server.Repo.Variables["RUNCARDS_TOKEN"] = server.Mim.Token;
        (await server.Repo.Run("build", "--server", server.Url)).Succeeded();
        var section = new AngleSharp.Html.Parser.HtmlParser()
            .ParseDocument(server.Repo.Read("_site/agencies/accounting/index.html"))
            .GetElementById("_readiness")!
            .TextContent;
        Assert.All(
            ["38 Critical", "Tier 2 coverage", "Open review: Accounting & Finance", "INC-1", "Computed 21 Dec 2026"],
            text => Assert.Contains(text, section)
        );
    }
}
