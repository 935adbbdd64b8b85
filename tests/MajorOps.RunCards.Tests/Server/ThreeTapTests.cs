using Microsoft.Playwright;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

/// <summary>The first minute, on a phone that is 390 px wide.</summary>
[Collection(nameof(Browser))]
public sealed class ThreeTapTests(Browser browser)
{
    private const string CardPage = "/agencies/accounting/index.html";

    [SkippableFact]
    public async Task Three_taps_lead_from_typed_words_to_an_incident_with_its_card_and_its_first_contact_paged()
    {
        await using var server = await Start();
        await using var texts = await server.AddTexts();
        await using var tab = await browser.SignIn(server, server.Mim, "/");
        await tab["#_search"].FillAsync("receipts will not upload");

        await TapInSight(tab, ".result >> nth=0");
        await TapInSight(tab, "#_declare[data-one-tap]");
        await TapInSight(tab, "[aria-label='Page Finance Systems']");

        await tab.Expect("#_next").ToContainTextAsync("1 team paged, 0 answered");
        await server.AllSent(stepInMilliseconds: 100);
        var incident = Assert.Single(await server.Incidents());
        Assert.Equal(("receipts will not upload", "Medium"), (incident.At("title"), incident.At("severity")));
        Assert.Equal("accounting", (await server.Mim.Get("incidents/INC-1/runcards"))["items.0.agency"]);
        Assert.Equal([Paging.FinancePhone], texts.ListNumbersTexted());

        await tab.Expect("#_cards .level >> nth=0").ToHaveTextAsync("Box 1");
        await tab.Expect("#_team").ToHaveValueAsync("");
        await tab.AssertAccessibleAndNarrowEnough();
    }

    [SkippableFact]
    public async Task A_double_tap_declares_once_and_then_the_open_incident_is_offered_first()
    {
        await using var server = await Start();
        await using var tab = await browser.SignIn(server, server.Mim, "/");
        await tab["#_search"].FillAsync("Customers cannot pay");
        await tab[".result >> nth=0"].ClickAsync();
        await tab[".task >> nth=0"].ClickAsync();
        await tab["#_declare[data-one-tap]"].EvaluateAsync("button => { button.click(); button.click(); }");

        await tab.Expect("h1").ToHaveTextAsync("INC-1 Customers cannot pay");
        await tab.Expect("#_steps .tick[aria-checked=true]").ToHaveCountAsync(1);
        Assert.Equal("Critical", Assert.Single(await server.Incidents()).At("severity"));

        await tab.Page.GoBackAsync();
        await tab.Expect(".declaring a >> nth=0").ToContainTextAsync("Used in INC-1");
        await tab["#_declare"].ClickAsync();
        await tab.Expect(".already").ToContainTextAsync("INC-1 already uses this card");
    }

    [SkippableFact]
    public async Task The_static_sites_button_leads_to_the_server_with_the_words_and_the_system()
    {
        await using var server = await Start();
        server.Repo.Write("runcards.yml", $"serverUrl: {server.Url}");
        (await server.Repo.Run("build")).Succeeded();
        await using var tab = await browser.Open(new Uri(server.Repo["_site/index.html"]).AbsoluteUri);
        await tab["#_search"].FillAsync("refunds & <more>");
        await tab[".result >> nth=0"].ClickAsync();
        await tab["#_declare"].ClickAsync();

        await tab.Fill("Token", server.Mim.Token);
        await tab.Press("Sign in");
        await tab.Expect("#_title").ToHaveValueAsync("refunds & <more>");
        await tab.Expect("#_severity").ToHaveValueAsync("Critical");
        await tab.AssertAccessibleAndNarrowEnough();
        await tab.Press("Declare");
        await tab.Expect("#_cards").ToContainTextAsync("Payment Processing");
    }

    [SkippableFact]
    public async Task A_tick_on_the_card_shows_on_another_persons_fireground_and_back()
    {
        await using var server = await Start();
        await server.Mim.Create("incidents", new { title = "No pay", agency = "accounting" });
        await using var fireground = await browser.SignIn(
            server,
            server.Mim,
            "/console/incidents/INC-1",
            realClock: true
        );
        await using var card = await browser.SignIn(server, server.Owner, CardPage, realClock: true);
        await card.Expect("#_shared").ToContainTextAsync("INC-1");
        await card.Expect("#_declare").ToBeHiddenAsync();

        await card[".task input >> nth=0"].CheckAsync();
        await fireground.Expect("#_steps .tick >> nth=0").ToBeCheckedAsync();
        await fireground["#_steps .tick >> nth=1"].ClickAsync();
        await card.Expect(".task input >> nth=1").ToBeCheckedAsync();

        // The next incident starts with a clean card.
        (await server.Mim.Patch("incidents/INC-1", new { status = "Resolved" })).Is(200);
        await card.Page.ReloadAsync();
        await card.Expect(".task input:checked").ToHaveCountAsync(0);
    }

    [SkippableFact]
    public async Task The_jump_links_stay_in_sight_and_a_phase_moves_only_when_it_is_chosen()
    {
        await using var server = await Start();
        await server.Mim.Create("incidents", new { title = "No pay", agency = "accounting" });
        await using var tab = await browser.SignIn(server, server.Mim, "/console/incidents/INC-1");
        await tab.Expect("#_record").ToBeHiddenAsync();
        Assert.InRange(await tab.Page.EvaluateAsync<int>("document.documentElement.scrollHeight"), 740, 1600);

        await TapInSight(tab, ".jumps a:text('Tell')");
        await tab.Expect("#_posture").ToBeInViewportAsync();
        await TapInSight(tab, ".jumps a:text('Status')");
        await tab.Unfold("Move on");
        await tab.Press("Move forward");
        await tab.Expect(".phases [aria-current]").ToHaveTextAsync("Gather");
    }

    private static async Task TapInSight(Tab tab, string selector)
    {
        await tab.Expect(selector).ToBeInViewportAsync(new LocatorAssertionsToBeInViewportOptions { Ratio = 1 });
        await tab[selector].ClickAsync();
    }
}
