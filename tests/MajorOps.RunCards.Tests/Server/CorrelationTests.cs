using static MajorOps.RunCards.Tests.Support.Alerting;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class CorrelationTests
{
    private static async Task<TestServer> WithSource(string engine = "sqlite", string rest = "")
    {
        var server = await Start(engine);
        await server.AddSource("am", "alertmanager", rest);
        return server;
    }

    [SkippableFact]
    public async Task Twenty_alerts_from_a_real_alertmanager_are_one_incident_with_the_right_card()
    {
        var program = Programs.Need("prometheus-alertmanager", "alertmanager");
        await using var server = await WithSource();
        var play = await server.Mim.Create("runcards", Tier(2));
        var card = await server.Owner.Create("runcards", Tier(3).Set("parentId", play.Id));
        server.Repo.Clock.AdjustTime(DateTimeOffset.UtcNow);
        server.Repo.Write(
            "../am.yml",
            $$"""
            route: {receiver: cards, group_by: [alertname], group_wait: 200ms, group_interval: 1s}
            receivers: [{name: cards, webhook_configs: [{url: "{{server.Url}}/api/v1/intake/am", http_config: {authorization: {credentials: {{Token}} } } }]}]
            """
        );
        var address = $"127.0.0.1:{Programs.FreePort()}";
        using var manager = Programs.Start(
            server.Repo[".."],
            [
                program,
                "--config.file=am.yml",
                "--storage.path=am",
                $"--web.listen-address={address}",
                "--cluster.listen-address=",
            ]
        );
        try
        {
            while (await manager.StandardError.ReadLineAsync() is { } line && !line.Contains("Listening"))
                continue;
            using var client = new Client($"http://{address}", null, "");
            var startsAt = DateTimeOffset.UtcNow.AddMinutes(-5);
            Task<Answer> Tell(DateTimeOffset? endsAt) =>
                client.Post(
                    "/api/v2/alerts",
                    Enumerable
                        .Range(1, 20)
                        .Select(n => new
                        {
                            labels = new
                            {
                                alertname = "BankFileUploadStalled",
                                severity = "critical",
                                instance = $"pay-{n}.corp.example",
                            },
                            startsAt,
                            endsAt = endsAt ?? DateTimeOffset.UtcNow.AddHours(1),
                        })
                );

            (await Tell(null)).Is(200);
            await server.Until(
                async () => (await server.Mim.Get("alerts?status=open&incident=INC-1")).Items.Count == 20,
                stepInMilliseconds: 5
            );
            var dispatch = await server.Mim.Get("incidents/INC-1/dispatch");
            Assert.Equal("INC-1 Active", await server.Board());
            Assert.Equal(
                (
                    card.Id,
                    "Bank file upload stalls",
                    "Do not send the file again: it may be paid twice.",
                    play.Id,
                    "1",
                    "accounting"
                ),
                (
                    dispatch["matches.0.runCardId"],
                    dispatch["matches.0.failureMode.name"],
                    dispatch["matches.0.failureMode.firstResponse.0"],
                    dispatch["matches.1.runCardId"],
                    dispatch["matches.2.tier"],
                    dispatch["matches.2.agency"]
                )
            );
            Assert.Empty((await server.Mim.Get("incidents/INC-1/runcards")).Items);
            Assert.Contains("Do not send the file again", (await server.Mim.Get("/console/incidents/INC-1")).Text);

            (await Tell(DateTimeOffset.UtcNow.AddSeconds(-1))).Is(200);
            await server.Until(async () => await server.Board() == "INC-1 Monitoring", stepInMilliseconds: 5);
            Assert.Equal(20, (await server.Mim.Get("alerts?status=resolved")).Items.Count);
        }
        finally
        {
            manager.Kill();
            await manager.WaitForExitAsync();
        }
    }

    [SkippableTheory, BothDatabases]
    public async Task The_same_payload_eight_times_at_once_is_one_alert(string engine)
    {
        await using var server = await WithSource(engine);
        await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(_ => server.With(Token))
                .ToList()
                .Select(async sender => (await sender.Post("intake/am", Group(Firing("a")))).Is(202))
        );
        await server.AllRead();
        Assert.Equal(
            (8, "INC-1 Active"),
            ((await server.Mim.Get("payloads?source=am&status=processed")).Items.Count, await server.Board())
        );
        Assert.Equal(
            (await server.Incidents())[0].At("id"),
            Assert.Single((await server.Mim.Get("alerts?source=am")).Items).At("incidentId")
        );
        Assert.Single((await server.Mim.Get("incidents/INC-1/timeline")).Items, entry =>
            entry.At("title")!.StartsWith("Alert fired", StringComparison.Ordinal)
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task Only_a_later_start_reopens_an_alert_and_a_persons_status_stands(string engine)
    {
        await using var server = await WithSource(engine);
        async Task<string> After(object alert)
        {
            await server.Send("am", Group(alert));
            return await server.Board();
        }

        Assert.Equal("", await After(Cleared("never fired")));
        Assert.Equal("", await After(Firing("never fired")));
        Assert.Equal("INC-1 Active", await After(Firing("a")));
        Assert.Equal("INC-1 Monitoring", await After(Cleared("a")));
        Assert.Equal("INC-1 Monitoring", await After(Firing("a")));
        Assert.Equal("INC-1 Active", await After(Firing("a", "2026-12-20T11:57:00Z")));
        Assert.Equal("INC-1 Active", await After(Cleared("a")));

        (await server.Mim.Patch("incidents/INC-1", new { status = "Monitoring" })).Is(200);
        Assert.Equal("INC-1 Monitoring", await After(Firing("b")));
        Assert.Contains("Alert fired: b", (await server.Mim.Get("incidents/INC-1/timeline")).Text);
        (await server.Mim.Patch("incidents/INC-1", new { status = "Resolved" })).Is(200);
        Assert.Equal("INC-1 Resolved", await After(Firing("b")));
        server.Pass(60);
        Assert.Equal("INC-1 Resolved, INC-2 Active", await After(Firing("c", "2026-12-20T12:50:00Z")));
    }

    [Fact]
    public async Task A_payload_may_mix_firing_and_resolved_and_times_may_be_zero_or_without_an_offset()
    {
        await using var server = await WithSource(rest: "autoResolve: true");
        await server.Send("am", Group(Firing("a", "2026-12-20T11:50:00")));
        await server.Send("am", Group(Cleared("a"), Firing("b", "2026-12-20T12:50:00.123456789+01:00")));
        Assert.Equal(
            [
                ("b", "open", "2026-12-20T11:50:00.123Z", null),
                ("a", "resolved", "2026-12-20T11:50:00Z", "2026-12-20T11:55:00Z"),
            ],
            (await server.Mim.Get("alerts")).Items.Select(alert =>
                (alert.At("key"), alert.At("status"), alert.At("startedAt"), alert.At("resolvedAt"))
            )
        );
        Assert.Equal("INC-1 Active", await server.Board());

        await server.Send("am", Group(Cleared("b", "2026-12-20T11:50:00.123456789Z")));
        Assert.Equal("INC-1 Resolved", await server.Board());
    }

    [SkippableTheory, BothDatabases]
    public async Task A_truncated_group_has_cleared_only_when_the_sender_says_so_of_the_whole(string engine)
    {
        await using var server = await WithSource(engine);
        await server.Send(
            "am",
            new
            {
                groupKey = "g",
                status = "firing",
                truncatedAlerts = 5,
                alerts = new[] { Firing("a") },
            }
        );
        await server.Send(
            "am",
            new
            {
                groupKey = "g",
                status = "firing",
                truncatedAlerts = 5,
                alerts = new[] { Cleared("a") },
            }
        );
        Assert.Equal("INC-1 Active", await server.Board());

        await server.Send(
            "am",
            new
            {
                groupKey = "g",
                status = "firing",
                truncatedAlerts = 5,
                alerts = new[] { Firing("b") },
            }
        );
        await server.Send(
            "am",
            new
            {
                groupKey = "g",
                status = "resolved",
                truncatedAlerts = 5,
                alerts = new[] { Cleared("c") },
            }
        );
        Assert.Equal(
            ("INC-1 Monitoring", 0),
            (await server.Board(), (await server.Mim.Get("alerts?status=open")).Items.Count)
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task A_mild_alert_is_watched_until_its_group_gets_worse_or_a_mim_declares(string engine)
    {
        await using var server = await WithSource(engine);
        await server.Send("am", Group(Firing("disk", severity: "warning")));
        await server.Send("am", new { groupKey = "other", alerts = new[] { Firing("<b>fan</b>", severity: "info") } });
        Assert.Equal(("", 2), (await server.Board(), (await server.Owner.Get("alerts?watched=true")).Items.Count));
        Assert.Contains("&lt;b&gt;fan", (await server.Owner.Get("/console/alerts")).Text);

        await server.Send("am", Group(Firing("down", severity: "high")));
        await server.Send("am", Group(Firing("lost")));
        Assert.Equal(
            ("Critical", 3),
            (
                (await server.Mim.Get("incidents/INC-1"))["severity"],
                (await server.Mim.Get("alerts?incident=INC-1")).Items.Count
            )
        );

        var fan = Assert.Single((await server.Mim.Get("alerts?watched=true")).Items).At("id");
        Assert.Equal("Low", (await server.Mim.Create($"alerts/{fan}/declare", null))["severity"]);
        (await server.Mim.Post($"alerts/{fan}/declare")).Is(409);
        Assert.Equal(
            ("resolved", "INC-1 Active, INC-2 Monitoring"),
            ((await server.Mim.Post($"alerts/{fan}/resolve"))["status"], await server.Board())
        );
    }

    [Fact]
    public async Task A_careless_sender_loses_no_alert()
    {
        await using var server = await Start();
        await server.AddSource("plain", "generic", "groupBy: [service]");
        var mixed = await server.Send(
            "plain",
            """[{"key": "a", "severity": "High"}, {"key": "b", "severity": "hihg"}, {"key": "c", "severity": "High", "status": "reslved", "titel": "C", "startedAt": "2026-12-20T14:00:00"}]"""
        );
        Assert.Equal("INC-1 Active, INC-2 Active", await server.Board());
        Assert.StartsWith("Entry 2: 'severity' cannot be 'hihg'", mixed["error"]);
        Assert.Matches("(?s)Did you mean 'title'.*'reslved' was taken as open", mixed.Text);

        // Its start was in its own time zone, and so in the future.
        await server.Send(
            "plain",
            new
            {
                key = "c",
                status = "resolved",
                endedAt = "2026-12-20T12:00:00Z",
            }
        );
        (await server.Mim.Patch("incidents/INC-1", new { status = "Resolved" })).Is(200);
        server.Pass(10);
        await server.Send(
            "plain",
            new
            {
                key = "a",
                severity = "Critical",
                startedAt = "2026-12-20T12:09:00Z",
            }
        );
        Assert.Equal("INC-1 Resolved, INC-2 Monitoring, INC-3 Active", await server.Board());
        Assert.Equal(
            "Medium: Disk is full, used=99%",
            (
                await server.Send(
                    "plain",
                    new StringContent("Disk is full, used=99%", null, "application/x-www-form-urlencoded")
                )
            )["summary"]
        );
    }
}
