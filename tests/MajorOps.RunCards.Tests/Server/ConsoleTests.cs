using Microsoft.Playwright;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

[Collection(nameof(Browser))]
public sealed class ConsoleTests(Browser browser)
{
    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_responder_signs_in_creates_a_card_meets_a_conflict_and_finds_the_card(bool javaScript)
    {
        await using var server = await Start();
        await server.Mim.Create("runcards", Tier(2));
        await using var tab = await browser.SignIn(
            server,
            server.Owner,
            "/console/",
            new() { JavaScriptEnabled = javaScript }
        );
        await tab.Press("New application");
        await tab.Fill("Title", "Tax <b>Filer</b>");
        await tab.Field("Agency").SelectOptionAsync("accounting");
        await tab.Field("System class").SelectOptionAsync(new SelectOptionValue { Index = 1 });
        await tab.Fill("Health checks", "https://tax.corp.example/up\nnot a link");
        await tab.Press("Add a failure mode");
        await tab.Fill("What goes wrong", "Returns bounce");
        await tab.Fill("Fingerprints", "GatewayRejected");
        await tab.Press("Publish");

        await tab.Expect("#_content_onCallRotation_help .error").ToHaveTextAsync("This is needed.");
        await tab.Expect("#_content_healthCheckUrls_help .error").ToContainTextAsync("A line cannot be 'not a link'");
        await tab.Expect("#_preview").ToContainTextAsync("Returns bounce");
        await tab.Fill("Health checks", "https://tax.corp.example/up");
        await tab.Fill("On-call rotation", "tax-primary");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.Expect(".notice.good").ToContainTextAsync("Saved.");

        var card = (await server.Mim.Get("runcards?tier=3")).Items.Single();
        (
            await server.Mim.Put($"runcards/{card["id"]}", card.Set("content.rto", "1 hour").Set("content.rpo", "None"))
        ).Is(200);
        await tab.Fill("Recovery time objective", "2 hours");
        await tab.Fill("Notes", "Typed with care");
        await tab.Press("Save");
        await tab.Expect("#_conflict").ToContainTextAsync($"{server.Mim.Email} saved version 2");
        await tab.Expect("#_conflict ins").ToHaveTextAsync(["1 hour", "None"]);
        await tab.Expect("#_content_notes").ToHaveValueAsync("Typed with care");
        await tab.Press("Save");
        await tab.Expect(".notice.good").ToContainTextAsync("Saved.");
        var merged = await server.Mim.Get($"runcards/{card["id"]}");
        Assert.Equal(
            ("2 hours", "None", "Typed with care"),
            (merged["content.rto"], merged["content.rpo"], merged["content.notes"])
        );

        await tab.Press("See it on the site");
        await tab.Expect("h1").ToHaveTextAsync("Tax <b>Filer</b>");
        if (!javaScript)
            return;
        await tab.Press("All cards");
        await tab["#_search"].FillAsync("gatewayrejected");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.Expect("#_notes").ToContainTextAsync("Typed with care");
    }

    [SkippableFact]
    public async Task An_untouched_form_saves_nothing_the_preview_follows_typing_and_history_restores()
    {
        await using var server = await Start();
        var card = await server.Owner.Create("runcards", Tier(3).Set("content.notes", "Two\nlines"));
        await using var tab = await browser.SignIn(server, server.Owner, $"/console/cards/{card.Id}");
        await tab.Press("Save");
        await tab.Expect(".notice.good").ToContainTextAsync("Nothing had changed");

        await tab.Fill("Recovery time objective", "9 hours");
        await tab.Expect("#_preview").ToContainTextAsync("9 hours");
        await tab.Press("Remove this vendor contact");
        await tab.Press("Save");
        await tab.Press("History");
        await tab.Expect("del").ToContainTextAsync(["vendor: PayBridge Ltd", "4 hours"]);
        await tab.Press("Restore version 1");
        await tab.Expect(".notice.good").ToContainTextAsync("Restored");
        Assert.Equal(card["content"], (await server.Mim.Get($"runcards/{card.Id}"))["content"]);

        await tab.Press("Sign out");
        await tab.Page.GotoAsync(server.Url);
        await tab.Expect("h1").ToHaveTextAsync("Sign in");
    }

    [SkippableTheory]
    [InlineData(390, ColorScheme.Dark)]
    [InlineData(1280, ColorScheme.Light)]
    public async Task No_page_has_an_axe_violation_or_scrolls_sideways(int width, ColorScheme scheme)
    {
        await using var server = await Start();
        var play = await server.Mim.Create("runcards", Tier(2));
        var card = await server.Owner.Create("runcards", Tier(3).Set("parentId", play.Id));
        (await server.Owner.Put($"runcards/{card.Id}", card.Json.Set("content.rto", "1 hour"))).Is(200);
        var (live, past) = (await server.Declare(), await server.Declare("Critical", resolvedDaysAgo: 10));
        await server.Mim.Create(
            $"{past}/runcards",
            new
            {
                runCardId = card.Id,
                version = 1,
                notes = "A gap",
            }
        );
        await server.Mim.Create($"{past}/runcards", new { agency = "accounting" });
        await server.Mim.Create($"{live}/pages", new { team = Team });
        await server.Mim.Create($"{live}/posture", new { line = "E3T12V4C(L)R(B)", context = "Bad" });
        await server.Mim.Create(
            $"{live}/posture/{(await server.Mim.Create($"{live}/posture", new { line = "T1C(H)R(N)" })).Id}/objections",
            new { line = "T1C(M)R(N)" }
        );
        await server.Mim.Create($"{live}/runcards", new { runCardId = card.Id });
        await server.Mim.Create(
            $"{live}/hypotheses",
            new
            {
                title = "The key",
                recoveryPathId = (await server.Mim.Create($"{live}/recovery-paths", new { title = "Resend" })).Id,
            }
        );
        await server.Mim.Create(
            $"{live}/milestones",
            new
            {
                title = "Found",
                body = "It is the key.",
                nextUpdateEta = Project.Now.AddMinutes(-1),
            }
        );
        await server.Mim.Create($"{live}/participants", new { displayName = "Director", role = "leader" });
        await server.Mim.Create($"{live}/micro-updates", new { content = new string('w', 300) });
        (await server.Mim.Post($"{live}/phase", new { phase = 5 })).Is(200);
        (await server.Mim.Patch(live, new { status = "Monitoring" })).Is(200);
        await server.AddSource("am", "alertmanager");
        await server.Send("am", new { alerts = new[] { Alerting.Firing("disk", severity: "info") } });
        var payload = await server.Send("am", Alerting.Group(Alerting.Firing("BankFileUploadStalled")));
        (await server.Mim.Post("batch")).Is(200);
        await using var tab = await browser.SignIn(
            server,
            server.Mim,
            "/",
            new()
            {
                ViewportSize = new() { Width = width, Height = 800 },
                ColorScheme = scheme,
            },
            realClock: true
        );
        string[] pages =
        [
            $"cards/{card.Id}/",
            $"cards/{play.Id}/",
            "",
            "agencies/accounting/",
            "console/",
            $"console/cards/{card.Id}",
            $"console/cards/{card.Id}/history",
            "console/tokens",
            "console/incidents",
            $"console/{live}",
            $"console/{past}",
            $"console/{live}/brief",
            $"console/{past}/log",
            $"console/{past}/learning-review",
            "console/kpis",
            "console/alerts",
            "console/monitors",
            $"console/{await server.MonitorOf(card)}",
            $"console/payloads/{payload.Id}",
            "console/incidents/INC-3",
            "console/messages",
            "console/subscriptions",
            "console/posture",
            "console/reviews",
            "console/readiness",
            "sign-in",
            "nowhere",
            "console/cards/new?tier=2",
        ];
        foreach (var page in pages)
        {
            await tab.Page.GotoAsync($"{server.Url}/{page}");
            await tab.Page.EvaluateAsync(
                "document.querySelectorAll('.fireground details').forEach((details) => (details.open = true))"
            );
            await tab.AssertAccessibleAndNarrowEnough();
        }
        await tab.Press("Publish");
        await tab.Expect(".notice.bad").ToBeVisibleAsync();
        await tab.AssertAccessibleAndNarrowEnough();
    }
}
