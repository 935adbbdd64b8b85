using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using static MajorOps.RunCards.Tests.Support.Alerting;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class IntakeTests
{
    private const string Unruly = """
        function transpose({ data }) {
          if (data.act === "loop") for (;;);
          if (data.act === "recurse") (function again() { again(); })();
          if (data.act === "allocate") data.big = "x".repeat(5e8).split("");
          if (data.act === "backtrack") /^(a+)+$/.test("a".repeat(60) + "!");
          if (data.act === "throw") null.x;
          return { summary: data.act, level: 0 };
        }
        """;

    [Fact]
    public async Task A_wrong_token_or_signature_stores_nothing_and_a_right_one_is_not_kept()
    {
        await using var server = await Start();
        await server.AddSource("plain", "generic");
        await server.Configure("runcards/sources/signed.yaml", "type: generic\nsecret: ${env:SOURCE_TOKEN}");
        await server.Configure("runcards/sources/unset.yaml", "type: generic\ntoken: ${env:NEVER_SET}");
        var (body, nobody) = ($$"""{"title": "Down", "description": "{{Token}}"}""", server.With(null));
        var mac = HMACSHA256.HashData(Encoding.UTF8.GetBytes(Token), Encoding.UTF8.GetBytes(body));

        (await nobody.Post("intake/plain", body)).Is(401);
        (await nobody.Post("intake/plain?token=", body)).Is(401);
        (await server.Mim.Post("intake/plain", body)).Is(401);
        (await server.With(Token).Post("intake/signed", body)).Is(401);
        (await nobody.Post("intake/signed", body + " ", ("X-Signature", Convert.ToHexString(mac)))).Is(401);
        (await nobody.Post("intake/unset?token=", body)).Is(503);
        (await server.With(Token).Post("intake/plain", new string('x', 2 << 20))).Is(413);
        Assert.Empty((await server.Mim.Get("payloads")).Items);

        (await nobody.Post($"intake/plain?token={Token}", body)).Is(202);
        (
            await nobody.Post(
                "intake/plain",
                body,
                ("Authorization", "Basic " + Convert.ToBase64String(Encoding.UTF8.GetBytes($"any:{Token}")))
            )
        ).Is(202);
        (await nobody.Post("intake/signed", body, ("X-Signature", Convert.ToHexString(mac)))).Is(202);
        (await nobody.Post("intake/signed", body, ("X-Signature", Convert.ToBase64String(mac)))).Is(202);
        await server.AllRead();
        var kept = await server.Mim.Get("payloads?status=processed");
        Assert.Equal(4, kept.Items.Count);
        Assert.DoesNotMatch($"{Token}|Basic|Signature", kept.Text + (await server.Mim.Get("alerts")).Text);
    }

    [Fact]
    public async Task A_rule_that_runs_away_fails_one_payload_with_the_reason_and_the_next_works()
    {
        await using var server = await Start();
        server
            .Repo.Write("runcards/sources/unruly.js", Unruly)
            .Write(
                "runcards/sources/pattern.json",
                """
                {"attributes": [{"name": "Status", "mappings": [{"static": "Open"}]}, {"name": "Severity", "mappings": [{"static": "Minor"}]}, {"name": "Title", "mappings": [{"regex": "^(\\w+\\s?)+$"}]}]}
                """
            );
        await server.AddSource("js", "transposer", "file: unruly.js");
        await server.AddSource("pattern", "mapping", "file: pattern.json");
        await server.AddSource("plain", "generic");

        foreach (
            var (act, reason) in new[]
            {
                ("loop", "ran too long"),
                ("recurse", "recursion"),
                ("allocate", "memory"),
                ("backtrack", "too long"),
                ("throw", "line 6"),
            }
        )
        {
            Assert.Contains(reason, (await server.Send("js", new { act }))["error"]);
            Assert.Equal("Low: fine", (await server.Send("js", new { act = "fine" }))["summary"]);
        }
        Assert.Contains(
            "backtracking",
            (await server.Send("pattern", new StringContent(new string('a', 60) + "!")))["error"]
        );
        Assert.Contains(
            "entity",
            (await server.Send("plain", """<!DOCTYPE a [<!ENTITY e "x">]><a><title>&e;</title></a>"""))["error"]
        );
        Assert.Contains("not valid JSON", (await server.Send("plain", """{"title": """))["error"]);
        Assert.Equal(
            ("Low: calm", "Medium: calm"),
            (
                (await server.Send("pattern", new StringContent("calm")))["summary"],
                (await server.Send("plain", "<a><title>calm</title></a>"))["summary"]
            )
        );
    }

    [Fact]
    public async Task A_muted_source_sends_no_message_and_one_in_maintenance_only_keeps_the_payload()
    {
        await using var server = await Start();
        await using var receiver = await Receiver.Start();
        await server.Configure("runcards/channels/noc.yaml", $"type: webhook\nurl: {receiver.Url}");
        await server.AddSource("muted", "alertmanager", "mode: muted");
        await server.AddSource("paused", "alertmanager", "mode: maintenance");
        await server.Send("muted", Group(Firing("a")));
        await server.Send("muted", Group(Cleared("a")));
        var kept = await server.Send("paused", Group(Firing("b")));
        await server.AllSent();
        Assert.Equal(("INC-1 Monitoring", 0), (await server.Board(), receiver.Tried.Count));

        (await server.Mim.Post($"payloads/{kept.Id}/replay")).Is(409);
        await server.AddSource("paused", "alertmanager");
        (await server.Mim.Post($"payloads/{kept.Id}/replay")).Is(200);
        await server.AllSent();
        Assert.Equal("INC-2", Assert.Single(receiver.Taken).Json.At("data.key"));
    }

    [SkippableTheory, BothDatabases]
    public async Task A_drill_is_marked_in_every_message_and_counts_for_nothing(string engine)
    {
        await using var server = await Start(engine);
        await using var receiver = await Receiver.Start();
        await server.Configure("runcards/channels/noc.yaml", $"type: webhook\nurl: {receiver.Url}/hook");
        await server.Configure("runcards/channels/phone.yaml", $"type: gotify\nurl: {receiver.Url}\nsecret: t");
        await server.AddSource("am", "alertmanager");
        async Task<string> Figures()
        {
            (await server.Mim.Post("batch")).Is(200);
            return (await server.Mim.Get("agencies/accounting/readiness")).Is(200)["signals"]
                + await server.Database.Read(db => db.One<int>("SELECT COUNT(*) FROM kpi_observations"))
                + (await server.Mim.Get("kpis/report")).Is(200)["incidents"]
                + (await server.Mim.Get("reviews")).Is(200).Text;
        }
        var (before, payload) = (await Figures(), await server.Send("am", Group(Firing("disk", severity: "info"))));

        var drill = $"incidents/{(await server.Mim.Create($"payloads/{payload.Id}/drill", null)).Id}";
        await server.Mim.Create($"{drill}/posture", new { line = "T1C(L)R(P)" });
        await server.Mim.Create($"{drill}/runcards", new { agency = "accounting" });
        await server.Mim.Create($"{drill}/pages", new { team = Team, agency = "accounting" });
        Assert.Equal("true", (await server.Mim.Patch(drill, new { status = "Resolved" }))["isDrill"]);
        await server.AllSent();
        Assert.Equal(
            ["true", "true", "true", "true"],
            receiver.At("/hook").Select(request => request.Json.At("data.isDrill"))
        );
        Assert.Contains("DRILL", Assert.Single(receiver.At("/message")).Json.At("title"));
        Assert.Equal(before, await Figures());
        Assert.Null(Assert.Single((await server.Mim.Get("alerts?status=open")).Items).At("incidentId"));
    }

    [Fact]
    public async Task A_changed_rule_is_previewed_without_effect_and_a_replay_uses_the_fixed_file()
    {
        await using var server = await Start();
        server.Repo.Write(
            "runcards/sources/rule.js",
            "function transpose(input) { return { summary: input.data.text.name }; }"
        );
        await server.AddSource("js", "transposer", "file: rule.js");
        var failed = await server.Send("js", new { what = "Tills are down" });
        const string Fixed = "function transpose(input) { return { summary: input.data.what, level: 3 }; }";

        Assert.Equal(
            ("failed", "Tills are down"),
            (
                failed["status"],
                (await server.Mim.Post($"payloads/{failed.Id}/preview", new { rule = Fixed }))["alerts.0.title"]
            )
        );
        Assert.Equal("", await server.Board());
        await server.Configure("runcards/sources/rule.js", Fixed);
        Assert.Equal(
            ("processed", "INC-1 Active"),
            ((await server.Mim.Post($"payloads/{failed.Id}/replay"))["status"], await server.Board())
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task A_kill_after_a_202_loses_no_alert_and_doubles_no_incident(string engine)
    {
        await using var server = await Start(engine);
        await server.AddSource("plain", "generic");
        await server.Stop();
        var (process, sender, accepted) = (await server.Spawn(), server.With(Token), new ConcurrentQueue<string>());
        await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(group =>
                    Assert.ThrowsAsync<HttpRequestException>(async () =>
                    {
                        for (var n = 0; ; n++)
                        {
                            (
                                await sender.Post(
                                    "intake/plain",
                                    new
                                    {
                                        key = $"{group}.{n}",
                                        group,
                                        severity = "High",
                                    }
                                )
                            ).Is(202);
                            accepted.Enqueue($"{group}.{n}");
                            if (accepted.Count >= 400)
                                process.Kill();
                        }
                    })
                )
        );
        await process.WaitForExitAsync();

        server.Repo.Clock.AdjustTime(DateTimeOffset.UtcNow);
        await server.Restart();
        await server.AllRead();
        Assert.Empty(
            accepted.Except((await server.Mim.Get("alerts?limit=500")).Items.Select(alert => alert.At("key")))
        );
        Assert.Equal(8, (await server.Incidents()).Count);
    }
}
