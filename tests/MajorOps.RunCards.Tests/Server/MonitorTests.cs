using System.Text.Json.Nodes;
using static MajorOps.RunCards.Tests.Support.Monitoring;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class MonitorTests
{
    [Fact]
    public async Task With_the_default_settings_nothing_is_contacted()
    {
        await using var server = await Start();
        await using var site = await Receiver.Start();
        var card = await server.Owner.Create("runcards", CardOn(site));
        var monitor = await server.Mim.Get(await server.MonitorOf(card));
        Assert.Equal(
            ("NOT_CHECKED", "Not checked: 127.0.0.1 is not in Checks:AllowedTargets."),
            (monitor["lastStatus"], monitor["lastError"])
        );
        Assert.Equal("NOT_CHECKED", (await server.Owner.Post($"runcards/{card.Id}/check"))["items.0.status"]);

        // Once a heartbeat is overdue, the scheduler has passed the other monitor's turn.
        var job = await server.AddMonitor(
            new
            {
                name = "Job",
                type = "heartbeat",
                heartbeatInterval = 60,
            }
        );
        await server.Until(async () => (await server.Mim.Get(job))["lastStatus"] == "DOWN", stepInMilliseconds: 2000);
        Assert.Empty(site.Tried);
        Assert.Contains("is not in Checks:AllowedTargets", (await server.Mim.Get($"/cards/{card.Id}/")).Text);
    }

    [SkippableTheory, BothDatabases]
    public async Task A_failing_monitor_raises_one_alert_that_dispatches_its_card_and_survives_a_restart(string engine)
    {
        await using var server = await Start(engine, Loopback);
        await using Receiver site = await Receiver.Start(),
            noc = await Receiver.Start();
        await server.Configure(
            "runcards/channels/noc.yaml",
            $"type: webhook\nurl: {noc.Url}\nevents: [monitor.down, monitor.up]"
        );
        var card = await server.Owner.Create("runcards", CardOn(site).Set("title", "The Thing"));
        var monitor = await server.MonitorOf(card);
        (await server.Owner.Put(monitor, new { failureThreshold = 3, interval = 30 })).Is(200);
        Task Checked(Func<Answer, bool> isDone) =>
            server.Until(async () => isDone(await server.Mim.Get(monitor)), stepInMilliseconds: 500);

        site.AnswerWith(_ => 503);
        Assert.Equal(
            ("DOWN", "DOWN", 0),
            (await server.CheckNow(monitor), await server.CheckNow(monitor), await server.OpenAlerts())
        );
        await Checked(it => it["isAlerting"] == "true");
        Assert.Equal(
            ("INC-1 Active", card.Id),
            (await server.Board(), (await server.Mim.Get("incidents/INC-1/dispatch"))["matches.0.runCardId"])
        );
        Assert.Contains("HTTP 503 Service Unavailable", (await server.Mim.Get("/console/incidents/INC-1")).Text);

        await server.Restart();
        await Checked(it => (int)it.Json["consecutiveFailures"]! >= 5);
        site.AnswerWith(_ => 200);
        await Checked(it => it["lastStatus"] == "UP");
        await server.AllSent();
        Assert.Equal(
            ("INC-1 Monitoring", "resolved"),
            (await server.Board(), Assert.Single((await server.Mim.Get("alerts")).Items).At("status"))
        );
        Assert.Equal(
            ["monitor.down", "monitor.up"],
            noc.Taken.DistinctBy(request => request.Headers["webhook-id"]).Select(request => request.Json.At("type"))
        );
        var downtime = Assert.Single((await server.Mim.Get($"{monitor}/downtimes")).Items);
        Assert.Equal(("HTTP 503 Service Unavailable", true), (downtime.At("cause"), downtime["endedAt"] is not null));
    }

    [Fact]
    public async Task A_maintenance_window_and_the_cool_down_hold_an_alert_back_and_a_pause_clears_it()
    {
        await using var server = await Start("sqlite", Loopback);
        await using var site = await Receiver.Start();
        await server.Configure(
            "runcards/agencies/shop.md",
            """
            ---
            name: Shop
            shortDescription: Sells things
            division: Sales
            defaultAlarmLevel: Box2
            timeZone: UTC
            contacts: [{role: Duty, phone: +1 312 555 0100}]
            systems: [Tills]
            windows: [{name: Patching, kind: maintenance, repeats: weekly, days: [Sun], from: "11:00", to: "12:30"}, {name: Refit, kind: maintenance, repeats: weekly, days: [Sun], systems: [Tills]}]
            ---
            """
        );
        var monitor = await server.MonitorOf(await server.Owner.Create("runcards", CardOn(site).Set("agency", "shop")));
        await server.Unschedule();
        async Task<int> After(double minutes, int status)
        {
            server.Pass(minutes);
            site.AnswerWith(_ => status);
            await server.CheckNow(monitor);
            return await server.OpenAlerts();
        }

        Assert.Equal(
            (0, 1, 0, 0, 1),
            (await After(0, 500), await After(31, 500), await After(1, 200), await After(1, 500), await After(4, 500))
        );
        Assert.Equal("PAUSED", (await server.Owner.Post($"{monitor}/pause"))["status"]);
        await server.Until(async () => await server.OpenAlerts() == 0);
        (await server.Mim.Post($"{monitor}/check")).Is(409);
        Assert.Equal(("ACTIVE", 1), ((await server.Owner.Post($"{monitor}/resume"))["status"], await After(0, 500)));
    }

    [SkippableTheory, BothDatabases]
    public async Task A_heartbeat_is_down_when_it_is_silent_but_not_when_the_server_was(string engine)
    {
        await using var server = await Start(engine);
        var made = await server.Mim.Create(
            "monitors",
            new
            {
                name = "Backup",
                type = "HEARTBEAT",
                heartbeatInterval = 120,
                interval = 30,
            }
        );
        var (monitor, nobody) = ($"monitors/{made.Id}", server.With(null));
        (await nobody.Post($"heartbeats/{made["heartbeatToken"]}")).Is(200);
        Assert.Equal(
            ("UP", null),
            ((await server.Mim.Get(monitor))["lastStatus"], (await server.Mim.Get(monitor))["heartbeatToken"])
        );
        await server.Until(
            async () => (await server.Mim.Get($"{monitor}/checks")).Items.Count > 1,
            stepInMilliseconds: 500
        );

        await server.Stop();
        server.Pass(60);
        await server.Restart();
        var back = server.Repo.Clock.GetUtcNow();
        Assert.Equal("UP", await server.CheckNow(monitor));
        await server.Until(async () => await server.OpenAlerts() == 1, stepInMilliseconds: 1000);
        Assert.True(Project.At((await server.Mim.Get(monitor))["downSince"]!) > back.AddSeconds(120));

        var token = (await server.Mim.Put(monitor, new { regenerateHeartbeatToken = true }))["heartbeatToken"];
        (await nobody.Get($"heartbeats/{made["heartbeatToken"]}")).Is(404);
        (await nobody.Send("HEAD", $"heartbeats/{token}", null)).Is(200);
        Assert.Equal(0, await server.OpenAlerts());
    }

    [Fact]
    public async Task A_cron_job_that_misses_a_run_is_down_until_it_pings()
    {
        await using var server = await Start();
        var made = await server.Mim.Create(
            "monitors",
            new
            {
                name = "Report",
                type = "CRON",
                expectedCronExpression = "*/2 * * * *",
                gracePeriodSeconds = 60,
                interval = 30,
            }
        );
        await server.Until(async () => await server.OpenAlerts() == 1, stepInMilliseconds: 1000);
        Assert.True(server.Repo.Clock.GetUtcNow() > Project.Now.AddMinutes(3));
        (await server.With(null).Post($"heartbeats/{made["heartbeatToken"]}")).Is(200);
        Assert.Equal(("UP", 0), (await server.CheckNow($"monitors/{made.Id}"), await server.OpenAlerts()));
    }

    [SkippableTheory, BothDatabases]
    public async Task Monitors_follow_their_card_and_only_its_team_changes_them(string engine)
    {
        await using var server = await Start(engine);
        var (card, stranger) = (await server.Owner.Create("runcards", Tier(3)), await server.As("responder", "Other"));
        var own = await server.MonitorOf(card);
        var body = new
        {
            name = "Bank",
            type = "tcp",
            url = "sftp.corp.example:22",
            runCardId = card.Id,
            anomalySensitivity = 2.5,
        };
        var extra = await server.Owner.Create("monitors", body);
        (await server.Owner.Put($"monitors/{extra.Id}", extra.Json.Set("timeout", 5))).Is(200);

        foreach (
            var refused in new[]
            {
                stranger.Post("monitors", body),
                stranger.Put(own, new { interval = 300 }),
                stranger.Post($"{own}/pause"),
                stranger.Delete($"monitors/{extra.Id}"),
                server.Owner.Put($"monitors/{extra.Id}", new { runCardId = (string?)null }),
            }
        )
            (await refused).Is(403);
        (await server.Owner.Delete(own)).Is(409);
        (await server.Owner.Put(own, new { url = "https://other.example" })).Is(422);

        card = (
            await server.Owner.Put(
                $"runcards/{card.Id}",
                card.Json.Set(
                    "content.healthCheckUrls",
                    new JsonArray("https://paybridge.corp.example/health", "http://b.corp.example/up")
                )
            )
        ).Is(200);
        Assert.Equal(
            [("HTTPS", own[9..]), ("TCP", extra.Id)],
            (await server.Mim.Get("monitors")).Items.Take(2).Select(it => (it.At("type"), it.At("id")!))
        );
        Assert.Equal("b.corp.example/up", (await server.Mim.Get("monitors?type=http")).Items.Single().At("name"));
        (await server.Owner.Delete($"runcards/{card.Id}")).Is(204);
        Assert.Equal("PAUSED", Assert.Single((await server.Mim.Get("monitors")).Items).At("status"));
        (await server.Owner.Post($"runcards/{card.Id}/versions/2/restore")).Is(200);
        Assert.Equal(
            (3, "ACTIVE"),
            ((await server.Mim.Get("monitors?status=active")).Items.Count, (await server.Mim.Get(own))["status"])
        );
        Assert.Equal(
            ["/content/healthCheckUrls/0"],
            (
                await server.Owner.Post(
                    "runcards",
                    Tier(3).Set("content.healthCheckUrls", new JsonArray("https://me:pw@a.example/"))
                )
            ).Pointers()
        );
    }

    [Theory]
    [InlineData(
        """{"type": "HTTP", "url": "http://a.example", "interval": 29, "timeout": 31, "failureThreshold": 11, "alertCooldownMinutes": 0, "anomalySensitivity": 5.5}""",
        "/alertCooldownMinutes /anomalySensitivity /failureThreshold /interval /timeout"
    )]
    [InlineData("""{"type": "HTTP"}""", "/url")]
    [InlineData("""{"type": "PING"}""", "/type")]
    [InlineData(
        """{"type": "HTTPS", "url": "http://a.example", "expectedJsonPath": "$[", "runCardId": "none"}""",
        "/expectedJsonPath /runCardId /url"
    )]
    [InlineData("""{"type": "HTTP", "url": "http://me:pw@a.example"}""", "/url")]
    [InlineData("""{"type": "TCP", "url": "a.example"}""", "/url")]
    [InlineData(
        """{"type": "WEBSOCKET", "url": "https://a.example", "wsSendMessage": "${env:PATH}"}""",
        "/url /wsSendMessage"
    )]
    [InlineData("""{"type": "CRON"}""", "/expectedCronExpression")]
    [InlineData(
        """{"type": "CRON", "expectedCronExpression": "0 0 30 2 *", "checkLocationsEnabled": true}""",
        "/checkLocationsEnabled /expectedCronExpression"
    )]
    [InlineData(
        """{"type": "TRANSACTION", "steps": [{"actionType": "navigate", "value": "file:///a"}, {"actionType": "type"}, {"actionType": "wait", "value": "soon"}]}""",
        "/steps/0/value /steps/1/selector /steps/1/value /steps/2/value"
    )]
    public async Task A_wrong_monitor_is_told_every_mistake(string body, string pointers)
    {
        await using var server = await Start();
        Assert.Equal(
            pointers.Split(' '),
            (await server.Mim.Post("monitors", JsonNode.Parse(body)!.Set("name", "It"))).Pointers()
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task A_card_shows_its_health_and_dead_links_live_and_on_the_static_site(string engine)
    {
        await using var server = await Start(engine, Loopback);
        await using var site = await Receiver.Start();
        site.AnswerWith(request =>
            request.Path switch
            {
                "/runbook" => 404,
                "/dashboard" => 401,
                _ => 200,
            }
        );
        var (card, incident) = (await server.Owner.Create("runcards", CardOn(site)), await server.Declare());
        await server.Until(
            async () => (await server.Mim.Get($"/cards/{card.Id}/")).Text.Contains("Dead link"),
            stepInMilliseconds: 1000
        );

        await server.Mim.Create($"{incident}/runcards", new { runCardId = card.Id });
        await server.CheckNow(await server.MonitorOf(card));
        var checks = await server.Owner.Post($"runcards/{card.Id}/check");
        Assert.Equal(
            ("true", $"{site.Url}/runbook"),
            (checks["allUp"], Assert.Single(checks.Json["deadLinks"]!.AsArray()).At("url"))
        );
        Assert.Contains("Checked PayBridge: 1 of 1 up", (await server.Mim.Get($"{incident}/timeline")).Text);
        foreach (var page in new[] { $"/cards/{card.Id}/", $"/console/{incident}" })
            Assert.Matches(@"(?s)>Up</span>.*<svg class=""responses""", (await server.Mim.Get(page)).Text);

        server.Repo.Variables["RUNCARDS_TOKEN"] = server.Mim.Token;
        (await server.Repo.Run("build", "--server", server.Url)).Succeeded();
        Assert.Matches(
            @"(?s)Health, as last known.*>Up</span>.*20 Dec 2026, 12:0\d UTC.*Dead link",
            server.Repo.Read($"_site/cards/{card.Id}/index.html")
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task A_monitor_is_down_when_most_of_its_locations_say_so(string engine)
    {
        await using var server = await Start(engine, Loopback);
        await using var site = await Receiver.Start();
        var monitor = await server.AddMonitor(
            new
            {
                name = "Shop",
                type = "HTTP",
                url = site.Url,
                checkLocationsEnabled = true,
                checkLocationIds = (string[])["East", "west"],
            }
        );
        await server.Unschedule();
        server.Repo.Variables["RUNCARDS_TOKEN"] = server.Mim.Token;
        server.Repo.Write("../probe.json", """{"Checks": {"AllowedTargets": ["127.0.0.1"]}}""");
        async Task<string?> From(string location, int status)
        {
            site.AnswerWith(_ => status);
            if (location == "local")
                return await server.CheckNow(monitor);
            (
                await server.Repo.Run(
                    "probe",
                    "--server",
                    server.Url,
                    "--location",
                    location,
                    "--config",
                    "../probe.json",
                    "--once"
                )
            ).Succeeded();
            return (await server.Mim.Get(monitor))["lastStatus"];
        }

        Assert.Equal(
            ("UP", "UP", "UP", "UP", "DOWN"),
            (
                await From("east", 200),
                await From("west", 200),
                await From("local", 500),
                await From("north", 500),
                await From("west", 500)
            )
        );
        Assert.Equal(
            ["east UP", "local DOWN", "west DOWN"],
            (await server.Mim.Get($"{monitor}/location-results")).Items.Select(it =>
                $"{it["locationName"]} {it["status"]}"
            )
        );
        Assert.Equal(1, await server.OpenAlerts());

        // Locations that have fallen silent have no vote.
        await From("east", 500);
        server.Pass(10);
        Assert.Equal(("UP", 0), (await From("local", 200), await server.OpenAlerts()));
    }
}
