using System.Text.RegularExpressions;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

/// <summary>Who is told.</summary>
public class RecipientTests
{
    private static Task Mail(TestServer server, MailServer smtp, string rest = "") =>
        server.Configure(
            "runcards/channels/mail.yaml",
            $"type: email\nurl: {smtp.Url}\nfrom: cards@corp.example\n{rest}"
        );

    private static async Task<List<string>> Told(TestServer server)
    {
        // A write wakes the server without moving its clock.
        await server.Mim.Post("tokens");
        await server.AllSent();
        return
        [
            .. (await server.Mim.Get("deliveries"))
                .Items.Select(delivery =>
                    $"{delivery.At("recipient") ?? delivery.At("channel")} {delivery.At("summary")}"
                )
                .Reverse(),
        ];
    }

    [SkippableTheory, BothDatabases]
    public async Task Subscribers_are_told_from_their_threshold_up_and_once_more_on_the_way_down(string engine)
    {
        await using var server = await Start(engine, "Posture:ObjectionWindow=00:00:00");
        await using var texts = await server.AddTexts();
        var (leader, chief, quitter) = (
            await server.As("stakeholder"),
            await server.As("executive"),
            await server.As("executive")
        );
        await leader.Create("subscriptions", new { audience = "leadership", phone = "+1 (312) 555-0101" });
        await chief.Create("subscriptions", new { audience = "Executive", phone = "+13125550102" });
        var gone = (
            await quitter.Create("subscriptions", new { audience = "leadership", phone = "+13125550103" })
        ).Headers.Location!.ToString();
        (await chief.Delete(gone)).Is(404);
        (await quitter.Delete(gone)).Is(204);
        Assert.Equal(
            ["/phone"],
            (await chief.Post("subscriptions", new { audience = "executive", phone = "555 0102" })).Pointers()
        );
        var incident = await server.Declare();

        // L is leadership and X executive. Lower case is a last message.
        (string Line, string Told)[] steps =
        [
            ("T1C(H)R(N)", ""),
            ("T1C(~)R(B)", ""),
            ("E1T1C(M)R(P)", "L"),
            ("E2T1C(M)R(P)", "LX"),
            ("E3T1C(M)R(P)", "LX"),
            ("E1T1C(M)R(P)", "Lx"),
            ("E1T2C(M)R(P)", "L"),
            ("T2C(M)R(P)", "l"),
            ("T3C(M)R(P)", ""),
            ("T3C(L)R(P)", "LX"),
            ("T3C(H)R(P)", "lx"),
            ("E1T3C(H)R(P)", "L"),
            ("Resolved", "l"),
            ("Active", ""),
            ("Resolved", ""),
        ];
        foreach (var (line, told) in steps)
        {
            texts.Taken.Clear();
            await (
                line.Contains('(')
                    ? server.Mim.Create($"{incident}/posture", new { line })
                    : server.Mim.Patch(incident, new { status = line })
            );
            await server.AllSent();
            var letters = texts.Taken.Select(text =>
                (text.Form("To") == "+13125550101" ? "Ll" : "Xx")[
                    Regex.IsMatch(text.Form("Body")!, "last text|RESOLVED") ? 1 : 0
                ]
            );
            Assert.Equal((line, told), (line, string.Concat(letters)));
        }
    }

    [SkippableTheory, BothDatabases]
    public async Task An_unanswered_page_goes_along_the_chain_until_someone_uses_its_link(string engine)
    {
        await using var server = await Start(engine, "Paging:EscalateAfter=00:02:00,00:05:00");
        await using var texts = await server.AddTexts();
        using var smtp = await MailServer.Start();
        await Mail(server, smtp, "events: team.paged");
        await server.Configure(
            Workspace.AccountingPath,
            Project.Accounting.With(
                "systems:",
                "  - {role: Desk, phone: +1 312 555 0144 x12}\n  - {role: Deputy, phone: +1 312 555 0145}\n  - {role: Chief, phone: +1 312 555 0146}\nsystems:"
            )
        );
        var page = (
            await server.Mim.Create($"{await server.Declare()}/pages", new { team = Team })
        ).Headers.Location!.ToString();
        foreach (var (minutes, count) in new[] { (0, 1), (1.9, 1), (0.1, 2), (4.9, 2), (0.1, 3) })
        {
            server.Pass(minutes);
            Assert.Equal(count, (await Told(server)).Count);
            await server.Restart();
        }
        Assert.Equal(
            ["+13125550142", "finance-director@corp.example", "+13125550145"],
            (await Told(server)).Select(told => told.Split(' ')[0])
        );

        var (anyone, link) = (server.With(null), texts.Taken.Last().Form("Body")!.Split('\n')[^1]);
        Assert.DoesNotContain(
            link[^32..],
            (await server.Mim.Get("deliveries")).Text
                + (await server.Mim.Get("incidents/INC-1")).Text
                + (await server.Mim.Get(page)).Text
        );
        Assert.Contains("I'm here</button>", (await anyone.Get(link, ("Accept", "text/html"))).Is(200).Text);
        Assert.Null((await server.Mim.Get(page))["acknowledgedAt"]);
        (await anyone.Post(link[..^1] + (link[^1] == '0' ? '1' : '0'))).Is(404);
        Assert.Null((await anyone.Post(link + "?step=acknowledged")).Is(200)["arrivedAt"]);
        server.Pass(10);
        Assert.Equal("2026-12-20T12:17:00Z", (await anyone.Post(link)).Is(200)["arrivedAt"]);
        Assert.Equal(3, (await Told(server)).Count);

        (await server.Mim.Patch("incidents/INC-1", new { status = "Resolved" })).Is(200);
        (await anyone.Get(link)).Is(409);
    }

    [Fact]
    public async Task The_roster_comes_before_the_card_and_release_or_resolution_ends_the_calls()
    {
        await using var server = await Start();
        await using var texts = await server.AddTexts();
        await server.Configure("runcards/channels/pager.yaml", $"type: webhook\nurl: {texts.Url}/pager\nevents: []");
        var (admin, team) = (await server.As("admin"), $"teams/{(await server.Mim.Get("roster"))["items.0.id"]}");
        Assert.Contains("Did you mean 'pager'?", (await admin.Patch(team, new { channel = "pagr" })).Is(422).Text);
        (await admin.Patch(team, new { phone = "+1 312 555 0177", channel = "pager" })).Is(200);

        var (first, second) = (await server.Declare(), await server.Declare());
        var released = await server.Mim.Create($"{first}/pages", new { team = Team });
        await server.Mim.Create($"{second}/pages", new { team = Team });
        Assert.Equal(
            ["pager", "+13125550177", "pager", "+13125550177"],
            (await Told(server)).Select(told => told.Split(' ')[0])
        );
        (await server.Mim.Patch($"{first}/pages/{released.Id}", new { releasedAt = Project.Now })).Is(200);
        (await server.Mim.Patch(second, new { status = "Resolved" })).Is(200);
        server.Pass(30);
        Assert.Equal(4, (await Told(server)).Count);

        await server.As("responder", "Unlisted");
        await server.Mim.Create($"{first}/pages", new { team = "Unlisted" });
        await server.AllSent();
        Assert.Contains("No message went to this team", (await server.Mim.Get($"/console/{first}")).Text);
    }

    [SkippableTheory, BothDatabases]
    public async Task Owners_get_their_review_prompts_and_one_digest_a_week(string engine)
    {
        await using var server = await Start(engine);
        using var smtp = await MailServer.Start();
        await Mail(server, smtp, "to: [all@corp.example]");
        var incident = await server.Declare();
        foreach (
            var card in new[]
            {
                Tier(3).Set("ownerEmail", "pay@corp.example"),
                Tier(3).Set("title", "Other").Set("ownerEmail", null),
            }
        )
            await server.Mim.Create(
                $"{incident}/runcards",
                new { runCardId = (await server.Owner.Create("runcards", card)).Id, notes = "An old number" }
            );
        await server.Mim.Create($"{incident}/runcards", new { agency = "accounting" });
        (await server.Mim.Patch(incident, new { status = "Resolved" })).Is(200);
        Assert.Equal(
            [
                "all@corp.example INC-1 declared, High: Payroll is down",
                "pay@corp.example Review after INC-1: PayBridge",
                $"{server.Owner.Email} Review after INC-1: Other",
                $"{server.Mim.Email} Review after INC-1: Accounting & Finance",
            ],
            await Told(server)
        );

        foreach (var (days, count) in new[] { (1, 4), (99, 7), (6, 7), (1, 10) })
        {
            server.Repo.Clock.Advance(TimeSpan.FromDays(days));
            await server.Repo.Run("batch", "--db", server.Db, "--now", "2030-01-01");
            (await server.Mim.Post("batch")).Is(200);
            await server.Until(() => smtp.Mail.Count >= count, stepInMilliseconds: 0);
            await server.AllSent();
            Assert.Equal(count, smtp.Mail.Count);
        }
        Assert.Contains(
            "The MIM noted: An old number",
            smtp.Mail.First(mail => mail.At("to") == "pay@corp.example").At("text")
        );
        Assert.Equal(
            "Your run cards this week: 2 stale cards and 1 overdue review",
            smtp.Mail.Last(mail => mail.At("to") == server.Mim.Email).At("headers.subject")
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task The_public_sees_only_confirmed_impact_a_line_without_counts_and_updates_marked_for_it(
        string engine
    )
    {
        await using var server = await Start(engine, "StatusPage:Enabled=true");
        await server.Mim.Create(
            "incidents",
            new
            {
                title = "HUSH",
                severity = "High",
                alert = new { externalImpact = "Likely" },
            }
        );
        await server.Mim.Create(
            "incidents",
            new
            {
                title = "Orders <fail>",
                severity = "High",
                description = "HUSH",
                businessImpact = "HUSH",
                bridgeUrl = "https://bridge.example/HUSH",
                alert = new { externalImpact = "Yes" },
            }
        );
        await server.Mim.Create("incidents/INC-2/posture", new { line = "E2T5V2C(L)R(P)", context = "HUSH" });
        await server.Mim.Create("incidents/INC-2/updates", new { content = "HUSH", visibility = "public" });
        await server.Mim.Create(
            "incidents/INC-2/updates",
            new
            {
                content = "We are on it",
                visibility = "public",
                onStatusPage = true,
            }
        );
        Assert.Equal(
            ["/onStatusPage"],
            (await server.Mim.Post("incidents/INC-2/updates", new { content = "HUSH", onStatusPage = true })).Pointers()
        );

        var (json, page) = (await server.With(null).Get("public/status"), await server.With(null).Get("/status"));
        Assert.Equal(
            ("E2C(L)R(P)", "We are on it"),
            (Assert.Single(json.Items).At("line"), json["items.0.updates.0.content"])
        );
        Assert.Contains("Orders &lt;fail&gt;", page.Text);
        Assert.DoesNotMatch("HUSH|T5|corp.example", json.Text + page.Text);

        await using var off = await Start();
        (await off.With(null).Get("public/status")).Is(404);
    }
}
