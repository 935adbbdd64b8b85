using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class AgencyTests
{
    private const string Card = Workspace.AccountingPath;

    private static async Task<Answer> Sync(TestServer server, string query = "") =>
        (await server.Mim.Post("agencies/sync" + query)).Is(200);

    private static Task Eventually(TestServer server, string path, string text) =>
        server.Until(async () => (await server.Mim.Get(path)).Text.Contains(text, StringComparison.Ordinal));

    [SkippableTheory, BothDatabases]
    public async Task An_invalid_file_keeps_its_last_good_content_and_says_why_also_after_a_restart(string engine)
    {
        await using var server = await Start(engine);
        var before = await server.Mim.Get("agencies/accounting");
        server.Repo.Edit(Card, "Level: Box2", "Level: 2").Edit(Card, "0142", "0143").Commit("2026-12-10");
        await server.Restart();

        var kept = await server.Mim.Get("agencies/accounting");
        Assert.Equal(
            (before.Id, "+1 312 555 0142", "RC1007"),
            (kept.Id, kept["contacts.0.phone"], kept["errors.0.code"])
        );
        Assert.Contains("0142", (await server.Mim.Get("/agencies/accounting/")).Text);

        server.Repo.Edit(Card, "Level: 2", "Level: Box3").Commit("2026-12-11", "Raise it");
        Assert.Equal("1", (await Sync(server))["changed"]);
        Assert.Equal("[]", (await server.Mim.Get("agencies/accounting"))["errors"]);
        Assert.Equal(
            ["Raise it", "Edit cards", "First cards"],
            (await server.Mim.Get("agencies/accounting/versions")).Items.Select(version => version.At("changeReason"))
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task A_renamed_or_removed_agency_loses_no_card_and_no_history(string engine)
    {
        await using var server = await Start(engine);
        var card = await server.Owner.Create("runcards", Tier(3));
        server.Repo.Git("mv", Card, "runcards/agencies/money.md");
        server
            .Repo.Edit("runcards/agencies/money.md", "Accounting & Finance", "Money")
            .Edit(Workspace.PlatformPath, "[accounting]", "[money]")
            .Commit("2026-12-10");
        await Sync(server);
        Assert.Equal(card["agencyId"], (await server.Mim.Get("agencies/money")).Id);
        Assert.Equal("money", (await server.Mim.Get($"runcards/{card.Id}"))["agency"]);

        File.Delete(server.Repo["runcards/agencies/money.md"]);
        server.Repo.Edit(Workspace.PlatformPath, "[money]", "[]").Commit("2026-12-11");
        await Sync(server);
        Assert.Equal(["platform-eng"], (await server.Mim.Get("agencies")).Items.Select(agency => agency.At("slug")));
        Assert.Equal(2, (await server.Mim.Get("agencies/money/versions")).Items.Count);
        Assert.Equal("+1 312 555 0142", (await server.Mim.Get("lookup?q=paybridge"))["matches.0.firstContact.phone"]);
        Assert.Contains("No agency card", (await server.Mim.Get($"/cards/{card.Id}/")).Text);
        Assert.Contains("PayBridge", (await server.Mim.Get("/")).Text);
        (await server.Owner.Put($"runcards/{card.Id}", new { version = 1, title = "Still ours" })).Is(200);
        Assert.Equal(["/agency"], (await server.Owner.Post("runcards", Tier(3).Set("agency", "money"))).Pointers());
    }

    [SkippableTheory, BothDatabases]
    public async Task Cards_follow_their_agency_through_reused_slugs_swaps_and_broken_renames(string engine)
    {
        await using var server = await Start(engine);
        var card = await server.Owner.Create("runcards", Tier(3));
        async Task AssertUnder(string slug)
        {
            server.Repo.Commit("2026-12-10");
            await Sync(server);
            Assert.Equal(
                (slug, "Accounting & Finance"),
                (
                    (await server.Mim.Get($"runcards/{card.Id}"))["agency"],
                    (await server.Mim.Get($"agencies/{slug}"))["name"]
                )
            );
        }
        void Move(string from, string to) =>
            File.Move(server.Repo[$"runcards/agencies/{from}.md"], server.Repo[$"runcards/agencies/{to}.md"]);

        Move("accounting", "money");
        server.Repo.Write(Card, Project.Platform.With("Platform Engineering", "Newcomer"));
        await AssertUnder("money");

        Move("money", "x");
        Move("accounting", "money");
        Move("x", "accounting");
        await AssertUnder("accounting");

        File.Delete(server.Repo["runcards/agencies/money.md"]);
        await AssertUnder("accounting");
        Move("accounting", "money");
        await AssertUnder("money");

        Move("money", "treasury");
        server.Repo.Edit("runcards/agencies/treasury.md", "division: Finance", "division: [Finance");
        await AssertUnder("treasury");
        Assert.Equal("RC1003", (await server.Mim.Get("agencies/treasury"))["errors.0.code"]);
    }

    [SkippableTheory, BothDatabases]
    public async Task A_checkout_that_is_behind_overwrites_nothing_and_a_sync_fast_forwards_it(string engine)
    {
        await using var server = await Start(engine);
        server.Repo.Git("clone", ".", "../second");
        server.Repo.Edit(Card, "0142", "0143").Commit("2026-12-10");
        await Sync(server);

        await server.Restart("../second");
        Assert.Contains("0143", (await server.Mim.Get("/agencies/accounting/")).Text);
        var merged = server.Repo.Edit(Card, "0143", "0144").Commit("2026-12-11");
        Assert.Equal(merged, (await Sync(server))["commit"]);
        Assert.Equal("+1 312 555 0144", (await server.Mim.Get("agencies/accounting"))["contacts.0.phone"]);

        server.Repo.Git("-C", "../second", "checkout", "--detach", "HEAD~1");
        Assert.Contains("behind", (await Sync(server))["skipped"]);
        Assert.Equal("1", (await Sync(server, "?force=true"))["changed"]);
    }

    [Fact]
    public async Task Merged_pull_requests_edits_and_saved_cards_reach_the_hosted_site_by_themselves()
    {
        await using var server = await Start("sqlite", "Cards:PullInterval=00:00:30");
        server.Repo.Git("clone", ".", "../served");
        await server.Restart("../served");
        server.Repo.Edit(Card, "0142", "0143").Commit("2026-12-10");
        await Eventually(server, "/agencies/accounting/", "0143");

        server.Repo.Edit("../served/" + Card, "0143", "0144 ext 1");
        await Eventually(server, "/agencies/accounting/", "Uncommitted edit");
        await server.Owner.Create("runcards", Tier(3));
        await Eventually(server, "/theme/search-index.js", "PayBridge");
    }

    [Fact]
    public async Task A_remote_that_is_gone_is_reported_and_the_checkout_is_still_read()
    {
        await using var server = await Start();
        server.Repo.Git("clone", ".", "../served");
        server.Repo.Git("-C", "../served", "remote", "set-url", "origin", server.Repo["../nowhere"]);
        await server.Restart("../served");
        server.Repo.Edit("../served/" + Card, "0142", "0143");
        var result = await Sync(server);
        Assert.Contains("could not be fast-forwarded", result["pullError"]);
        Assert.Equal("1", result["changed"]);
    }
}
