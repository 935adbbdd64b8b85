using System.Text.Json.Nodes;
using static MajorOps.RunCards.Tests.Support.Alerting;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

/// <summary>Alerts that page with no person involved.</summary>
public class AutoDispatchTests
{
    private const string Maintenance = """
        windows:
          - name: Upgrade
            kind: maintenance
            repeats: weekly
            days: [Sun]
            from: "05:00"
            to: "07:00"
            systems: [HR Systems]
        """;

    [SkippableFact]
    public async Task An_alert_from_a_real_alertmanager_reaches_the_first_contacts_phone()
    {
        var program = Programs.Need("prometheus-alertmanager", "alertmanager");
        await using var server = await StartDispatching();
        await using var texts = await server.AddTexts();
        await server.Owner.Create("runcards", Tier(3));
        server.Repo.Clock.AdjustTime(DateTimeOffset.UtcNow);
        server.Repo.Write(
            "../am.yml",
            $$"""
            route: {receiver: cards, group_wait: 100ms}
            receivers:
              - name: cards
                webhook_configs:
                  - url: {{server.Url}}/api/v1/intake/am
                    http_config: {authorization: {credentials: {{Token}} } }
            """
        );
        var address = $"127.0.0.1:{Programs.FreePort()}";
        string[] flags = ["--config.file=am.yml", "--storage.path=am", "--cluster.listen-address="];
        using var manager = Programs.Start(server.Repo[".."], [program, .. flags, $"--web.listen-address={address}"]);
        try
        {
            while (await manager.StandardError.ReadLineAsync() is { } line && !line.Contains("Listening"))
                continue;

            using var prometheus = new Client($"http://{address}", null, "");
            var labels = new { alertname = "BankFileUploadStalled", severity = "high" };
            (await prometheus.Post("/api/v2/alerts", new[] { new { labels } })).Is(200);
            await server.Until(() => !texts.Taken.IsEmpty, stepInMilliseconds: 5);

            Assert.Equal(Paging.FinancePhone, texts.ListNumbersTexted()[0]);
            Assert.Contains("BankFileUploadStalled", texts.Taken.First().Form("Body"));
        }
        finally
        {
            manager.Kill();
            await manager.WaitForExitAsync();
        }
    }

    [Fact]
    public async Task Unless_it_is_set_an_alert_pages_nobody_and_uses_no_card()
    {
        await using var server = await Start();
        await server.AddSource("am", "alertmanager");
        await Fire(server, "PayrollDown");

        Assert.Empty(await server.ListPagedTeams());
        Assert.Empty((await server.Mim.Get("incidents/INC-1/runcards")).Items);
    }

    [SkippableTheory, BothDatabases]
    public async Task Each_team_is_paged_once_on_two_servers_and_as_the_level_rises(string engine)
    {
        await using var server = await StartDispatching(engine);
        await using var texts = await server.AddTexts();
        await using var twin = await server.Twin();

        await Fire(server, "PayrollDown", "high");
        await Fire(twin, "PayrollSlow", "high");
        Assert.Equal([Team], await server.ListPagedTeams());

        await Fire(twin, "PayrollGone");
        await Fire(server, "PayrollLost");
        Assert.Equal([Team, "Database SRE"], await server.ListPagedTeams());
        Assert.Equal([Paging.FinancePhone, Paging.PlatformPhone], texts.ListNumbersTexted());
    }

    [Fact]
    public async Task Below_the_level_nobody_is_paged_until_a_MIM_raises_it()
    {
        await using var server = await StartDispatching();
        await server.TurnOnDispatch("Box3");
        await Fire(server, "PayrollDown", "high");
        Assert.Empty(await server.ListPagedTeams());

        (await server.Mim.Patch("incidents/INC-1", new { severity = "Critical" })).Is(200);
        await server.AllDispatched();
        Assert.Equal([Team, "Database SRE"], await server.ListPagedTeams());
    }

    [Fact]
    public async Task An_open_window_raises_the_incident_but_does_not_overrule_a_MIM_who_lowers_it()
    {
        await using var server = await StartDispatching();
        server.Repo.Clock.SetUtcNow(Project.At("2026-12-25T02:30Z"));
        await Fire(server, "PayrollDown", "high");
        Assert.Equal("Critical", (await server.Mim.Get("incidents/INC-1"))["severity"]);
        Assert.Equal([Team, "Database SRE"], await server.ListPagedTeams());

        (await server.Mim.Patch("incidents/INC-1", new { severity = "High" })).Is(200);
        await Fire(server, "PayrollSlow", "high");
        Assert.Equal("High", (await server.Mim.Get("incidents/INC-1"))["severity"]);
    }

    [SkippableTheory]
    [InlineData("ZeppelinLate")]
    [InlineData("PayrollLogin")]
    public async Task Without_a_strong_match_only_the_MIMs_are_paged(string name)
    {
        using var smtp = await MailServer.Start();
        await using var server = await StartDispatching();
        var channel = $"type: email\nurl: {smtp.Url}\nfrom: cards@corp.example\nevents: [team.paged]";
        await server.Configure("runcards/channels/mail.yaml", channel);
        await Fire(server, name);
        await Fire(server, name + "Again");

        Assert.Equal(["MIM team"], await server.ListPagedTeams());
        Assert.Equal(
            [server.Mim.Email],
            (await server.Mim.Get("deliveries")).Items.Select(sent => sent.At("recipient"))
        );
        Assert.Empty((await server.Mim.Get("incidents/INC-1/runcards")).Items);
    }

    [Fact]
    public async Task A_fingerprint_that_two_cards_share_is_no_strong_match()
    {
        await using var server = await StartDispatching();
        var card = Tier(3).Set("content.knownFailureModes.0.fingerprints", new JsonArray("ZeppelinLate"));
        await server.Owner.Create("runcards", card);
        await server.Owner.Create("runcards", card.Set("title", "Other").Set("agency", "platform-eng"));
        await Fire(server, "ZeppelinLate");

        Assert.Equal(["MIM team"], await server.ListPagedTeams());
    }

    [Fact]
    public async Task When_dispatch_fails_the_MIM_team_is_paged_and_later_incidents_go_on()
    {
        await using var server = await StartDispatching();
        await server.Database.Write(db =>
            db.Run("CREATE TRIGGER broken BEFORE INSERT ON incident_runcards BEGIN SELECT RAISE(ABORT, 'No'); END")
        );
        await Fire(server, "PayrollDown");

        Assert.Equal(["MIM team"], await server.ListPagedTeams());

        await server.Database.Write(db => db.Run("DROP TRIGGER broken"));
        await server.Send("am", new { groupKey = "platform", alerts = new[] { Firing("PostgresDown") } });
        await server.AllDispatched();

        Assert.Single((await server.Mim.Get("incidents/INC-2/runcards")).Items);
    }

    [Fact]
    public async Task A_muted_source_pages_nobody_even_when_the_level_rises()
    {
        await using var server = await StartDispatching(sourceSettings: "mode: muted");
        await Fire(server, "PayrollDown", "high");
        (await server.Mim.Patch("incidents/INC-1", new { severity = "Critical" })).Is(200);
        await server.AllDispatched();

        Assert.Empty(await server.ListPagedTeams());
    }

    [Fact]
    public async Task A_maintenance_window_holds_the_pages_until_it_ends()
    {
        await using var server = await StartDispatching();
        await server.Configure(Workspace.AccountingPath, Project.Accounting.With("windows:", Maintenance));
        await Fire(server, "PayrollDown", "high");
        await Fire(server, "PayrollSlow", "high");
        Assert.Empty(await server.ListPagedTeams());
        var timeline = (await server.Mim.Get("incidents/INC-1/timeline")).Items;
        Assert.Single(timeline, entry => entry.At("title") == "Nobody paged for Accounting & Finance");

        server.Pass(minutes: 61);
        await server.AllDispatched();
        Assert.Equal([Team], await server.ListPagedTeams());
    }

    [Fact]
    public async Task Each_alert_is_matched_and_held_by_itself()
    {
        await using var server = await StartDispatching();
        await server.Configure(Workspace.AccountingPath, Project.Accounting.With("windows:", Maintenance));
        await Fire(server, "PayrollDown", "high");
        await Fire(server, "PostgresDown", "high");

        Assert.Equal(["Database SRE"], await server.ListPagedTeams());
    }

    [Fact]
    public async Task A_link_to_an_agencys_page_does_not_hide_the_system_that_is_in_maintenance()
    {
        await using var server = await StartDispatching();
        await server.Configure(Workspace.AccountingPath, Project.Accounting.With("windows:", Maintenance));
        var labels = new
        {
            alertname = "Zeppelin",
            severity = "high",
            service = "payroll",
        };
        var annotations = new { runbook_url = "https://cards.corp.example/agencies/accounting/" };
        await server.Send(
            "am",
            Group(
                new
                {
                    status = "firing",
                    labels,
                    annotations,
                }
            )
        );
        await server.AllDispatched();

        Assert.Empty(await server.ListPagedTeams());
    }

    [Fact]
    public async Task A_source_that_is_muted_later_pages_no_more()
    {
        await using var server = await StartDispatching();
        await Fire(server, "PayrollDown", "high");
        await server.AddSource("am", "alertmanager", "mode: muted");
        await Fire(server, "PayrollGone");

        Assert.Equal([Team], await server.ListPagedTeams());
    }

    [Fact]
    public async Task When_nobody_on_the_card_can_be_sent_a_message_the_MIM_team_is_paged()
    {
        await using var server = await StartDispatching();
        await using var texts = await server.AddTexts();
        await (await server.As("admin")).Create("teams", new { name = "MIM team", phone = "+1 312 555 0100" });
        var unreachable = Project.Platform.With(
            "phone: \"+44 20 7946 0123\"",
            "onCall: https://oncall.example/platform"
        );
        await server.Configure(Workspace.PlatformPath, unreachable);
        await Fire(server, "PostgresDown", "high");
        await server.Until(() => !texts.Taken.IsEmpty);

        Assert.Equal(["Database SRE", "MIM team"], await server.ListPagedTeams());
        Assert.Equal(["+13125550100"], texts.ListNumbersTexted());
    }

    [Theory]
    [InlineData("https://WIKI.corp.example/paybridge/", Team)]
    [InlineData("https://wiki.corp.example/paybridge#restart", Team)]
    [InlineData("https://cards.corp.example/ops/agencies/platform-eng/", "Database SRE")]
    [InlineData("https://wiki.corp.example/paybridge-old", "MIM team")]
    public async Task A_runbook_that_is_a_cards_link_or_address_is_a_strong_match(string runbook, string paged)
    {
        await using var server = await StartDispatching();
        await server.Owner.Create("runcards", Tier(3));
        var alert = JsonNode.Parse(
            """{"status": "firing", "labels": {"alertname": "Zeppelin", "severity": "high"}}"""
        )!;
        await server.Send("am", Group(alert.Set("annotations", new JsonObject { ["runbook_url"] = runbook })));
        await server.AllDispatched();

        Assert.Equal([paged], await server.ListPagedTeams());
    }

    [Theory]
    [InlineData("trigger.addRecipient({targetName: 'Database SRE'}); trigger.addCallback({type: 'status'});")]
    [InlineData("trigger.recipients = [{id: 'nobody'}, {id: 'Database SRE|Work Phone'}];")]
    [InlineData("trigger.recipient = {targetName: 'platform-eng'};")]
    [InlineData("trigger.properties.recipients = 'nobody, |Work Email, Platform Engineering';")]
    public async Task A_scripts_recipients_are_paged(string code)
    {
        await using var server = await StartDispatching();
        var script = $"{code} trigger.properties.title = 'Zeppelin'; trigger.priority = 'HIGH'; form.post(trigger);";
        server.Repo.Write("runcards/sources/inbound.js", script);
        await server.AddSource("inbound", "script", "file: inbound.js");
        await server.Send("inbound", new { });
        await server.AllDispatched();

        Assert.Equal(["Database SRE"], await server.ListPagedTeams());
    }

    [Fact]
    public async Task A_monitors_escalation_policy_is_paged()
    {
        await using var site = await Receiver.Start();
        site.AnswerWith(_ => 500);
        await using var server = await Start("sqlite", Monitoring.Loopback);
        await server.TurnOnDispatch();
        var body = new
        {
            name = "Zeppelin",
            type = "http",
            url = site.Url,
            failureThreshold = 1,
            escalationPolicyId = "platform-eng",
        };
        await server.CheckNow(await server.AddMonitor(body));
        await server.AllDispatched();

        Assert.Equal(["Database SRE"], await server.ListPagedTeams());
    }

    private static async Task<TestServer> StartDispatching(string engine = "sqlite", string sourceSettings = "")
    {
        var server = await Start(engine);
        await server.AddSource("am", "alertmanager", sourceSettings);
        await server.TurnOnDispatch();
        return server;
    }

    private static async Task Fire(TestServer server, string name, string severity = "critical")
    {
        await server.Send("am", Group(Firing(name, severity: severity)));
        await server.AllDispatched();
    }
}
