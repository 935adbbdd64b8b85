using System.Text;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Cli;

public class PushAndPullTests
{
    private const string File = """
        Tier: 3
        agency: accounting
        title: Ledger
        parent: hr systems
        owner_team: finance systems
        content:
          application name: Ledger
          onCallRotation: 007
          rto: 4 hours
          healthCheckUrls: https://ledger.corp.example/health
        """;

    private static async Task<TestServer> WithFiles(string engine = "sqlite")
    {
        var server = await Start(engine);
        server
            .Repo.Write("ledger.yaml", Encoding.Unicode.GetBytes("\uFEFF" + File.Replace("\n", "\r\n")))
            .Write("hr.json", Project.Case("tier2.json"))
            .Variables["RUNCARDS_TOKEN"] = server.Mim.Token;
        return server;
    }

    private static Task<Outcome> Push(TestServer server, params string[] arguments) =>
        server.Repo.Run(["push", .. arguments, "--server", server.Url]);

    [SkippableTheory, BothDatabases]
    public async Task Push_creates_then_updates_and_never_overwrites_an_edit_unasked(string engine)
    {
        await using var server = await WithFiles(engine);
        Assert.Matches(
            "^created .*HR Systems.*\ncreated .*Ledger",
            (await Push(server, "ledger.yaml", "hr.json")).Succeeded().Out
        );
        Assert.StartsWith("unchanged", (await Push(server, "ledger.yaml")).Succeeded().Out);
        server.Repo.Write("ledger.yaml", File.With("4 hours", "3 hours"));
        Assert.StartsWith("updated", (await Push(server, "ledger.yaml")).Succeeded().Out);

        var card = (await server.Mim.Get("runcards?tier=3")).Items.Single();
        Assert.Equal(("007", Team), (card.At("content.onCallRotation"), card.At("ownerTeam")));
        (await server.Owner.Put($"runcards/{card["id"]}", card.Set("content.rto", "2 hours"))).Is(200);
        var refused = await Push(server, "ledger.yaml");
        Assert.Equal(1, refused.Code);
        Assert.EndsWith("  content.rto\n    - 2 hours\n    + 3 hours\n", refused.Out);

        // Once the file has caught up, its next change needs no force.
        server.Repo.Write("ledger.yaml", File.With("4 hours", "2 hours"));
        Assert.StartsWith("unchanged", (await Push(server, "ledger.yaml")).Succeeded().Out);
        server.Repo.Write("ledger.yaml", File);
        Assert.StartsWith("updated", (await Push(server, "ledger.yaml")).Succeeded().Out);

        (await server.Owner.Delete($"runcards/{card["id"]}")).Is(204);
        Assert.Contains("- archived", (await Push(server, "ledger.yaml")).Out);
        Assert.Contains($"{card["id"]}, version 6", (await Push(server, "ledger.yaml", "--force")).Succeeded().Out);
    }

    [Fact]
    public async Task One_bad_file_stops_the_whole_push_and_validate_finds_it_without_a_server()
    {
        await using var server = await WithFiles();
        server
            .Repo.Write("bad.yml", File.With("rto", "rtoo"))
            .Write("bad.json", Project.Case("tier3.json").With("https://wiki", "ftp://wiki"));
        Assert.Equal(1, (await Push(server, "hr.json", "bad.yml")).Code);
        Assert.Empty((await server.Mim.Get("runcards")).Items);

        var checkedFiles = await server.Repo.Run("validate", "ledger.yaml", "hr.json", "bad.yml", "bad.json");
        Assert.Matches(
            "^bad.yml:9:3: error RC1005.*\nbad.json:12:19: error RC1007.*\n4 cards checked: 2 errors",
            checkedFiles.Out
        );
    }

    [Fact]
    public async Task With_the_server_stopped_every_tier_is_built_from_the_last_snapshot()
    {
        await using var server = await WithFiles();
        (await Push(server, "ledger.yaml", "hr.json")).Succeeded();
        var ids = (await server.Mim.Get("runcards")).Items.Select(card => card.At("id")).ToList();
        Assert.Equal("", (await server.Repo.Run("build", "--server", server.Url)).Succeeded().Error);

        await server.Stop();
        server.Repo.Clock.Advance(TimeSpan.FromDays(3));
        var build = (await server.Repo.Run("build", "--server", server.Url, "--out", "again")).Succeeded();
        Assert.Contains("last snapshot, which is 3 days old", build.Error);
        Assert.All(ids, id =>
            Assert.Matches(
                "Tier 2 and 3 cards as of <[^>]+>20 Dec 2026",
                server.Repo.Read($"again/cards/{id}/index.html")
            )
        );
        Assert.Equal(
            ids[1],
            (await server.Repo.Run("lookup", "ledger", "--format", "json")).Json.At("matches.0.runCardId")
        );

        (await server.Repo.Run("build", "--format", "mkdocs", "--out", "export")).Succeeded();
        Assert.All(ids, id => Assert.Contains($"cards/{id}.md", server.Repo.Read("export/mkdocs.yml")));
    }

    [Fact]
    public async Task Only_a_whole_snapshot_replaces_the_last_one_and_a_refused_token_fails_the_build()
    {
        await using var server = await WithFiles();
        (await server.Repo.Run("pull", "--server", server.Url)).Succeeded();
        var saved = server.Repo.Read("runcards/snapshot.json");
        await using var portal = await StaticHost.Start(server.Repo.Root);
        portal.Fault = http => http.Response.Body.WriteAsync("<html>Please sign in</html>"u8.ToArray()).AsTask();
        Assert.Equal(1, (await server.Repo.Run("pull", "--server", portal.Url)).Code);
        (await server.Repo.Run("build", "--server", portal.Url)).Succeeded();

        Assert.Contains("Give --server", (await server.Repo.Run("build", "--server", server.Url + "/api/v1")).Error);
        server.Repo.Variables["RUNCARDS_TOKEN"] = "rc_wrong";
        Assert.Contains("refused RUNCARDS_TOKEN", (await server.Repo.Run("build", "--server", server.Url)).Error);
        Assert.Equal(saved, server.Repo.Read("runcards/snapshot.json"));
    }

    [Fact]
    public async Task A_damaged_snapshot_stops_a_build_but_not_a_lookup()
    {
        await using var server = await WithFiles();
        var card = await server.Mim.Create("runcards", Tier(2));
        var snapshot = (await server.Mim.Get("snapshot")).Text;
        foreach (
            var damaged in new[]
            {
                snapshot[..200],
                snapshot.Replace(card.Id, "../../../../../../../../x/"),
                snapshot.With("\"format\":1", "\"format\":2"),
            }
        )
        {
            server.Repo.Write("runcards/snapshot.json", damaged);
            Assert.Contains("RC1020", (await server.Repo.Run("build")).Error);
            Assert.Contains("RC1020", (await server.Repo.Run("lookup", "payroll")).Succeeded().Error);
        }
    }

    [Fact]
    public async Task A_confirmation_on_the_server_keeps_a_card_fresh_in_every_command()
    {
        await using var server = await WithFiles();
        server.Repo.Clock.Advance(TimeSpan.FromDays(200));
        Assert.Equal("true", (await server.Mim.Get("agencies/accounting"))["stale"]);
        Assert.Equal("false", (await server.Mim.Post("agencies/accounting/confirm"))["stale"]);
        (await server.Repo.Run("pull", "--server", server.Url)).Succeeded();
        Assert.Equal([Workspace.PlatformPath], server.Repo.Report().Findings.Select(finding => finding.File));
        Assert.Equal("false", (await server.Repo.Run("show", "accounting", "--format", "json")).Json.At("stale"));
    }
}
