using System.Text.Json.Nodes;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class LookupLearningTests
{
    [SkippableTheory, BothDatabases]
    public async Task A_review_suggests_an_alias_until_the_title_finds_the_card(string engine)
    {
        await using var server = await Start(engine);
        var card = await server.Owner.Create("runcards", Tier(3));
        var review = await ResolveWith(server, "The <zeppelin> is down", new { runCardId = card.Id });

        Assert.Equal("<zeppelin>", (await server.Mim.Get(review))["lookupMiss.suggestedAlias"]);
        var inbox = await server.Mim.Get("/console/reviews?show=all");
        Assert.Contains("would not have come first", inbox.Text);
        Assert.DoesNotContain("<zeppelin>", inbox.Text);

        var edited = card.Json.Set("content.knownFailureModes.0.fingerprints", new JsonArray("zeppelin"));
        (await server.Owner.Put($"runcards/{card.Id}", edited)).Is(200);
        Assert.Null((await server.Mim.Get(review))["lookupMiss"]);
    }

    [Fact]
    public async Task Only_the_card_that_did_not_come_first_is_told()
    {
        await using var server = await Start();
        var found = await ResolveWith(server, "Payroll is down", new { agency = "accounting" });
        var missed = await ResolveWith(server, "Payroll is down", new { agency = "platform-eng" });

        Assert.Null((await server.Mim.Get(found))["lookupMiss"]);
        Assert.Equal("Accounting & Finance", (await server.Mim.Get(missed))["lookupMiss.foundFirst"]);
    }

    [Theory]
    [InlineData("Payroll is down", "strong")]
    [InlineData("payroll login", "weak")]
    public async Task Dispatch_the_api_and_the_tool_give_the_same_answer(string title, string confidence)
    {
        await using var server = await Start();
        var incident = await server.Mim.Create("incidents", new { title, severity = "High" });

        var tool = (await server.Repo.Run("lookup", title, "--format", "json")).Json;
        var api = await server.Mim.Get($"lookup?q={Uri.EscapeDataString(title)}");
        var dispatch = await server.Mim.Get($"incidents/{incident.Id}/dispatch");

        Assert.Equal(confidence, tool.At("matches.0.confidence"));
        foreach (var field in new[] { "matches.0.agency", "matches.0.reason", "matches.0.confidence" })
            Assert.Equal((tool.At(field), tool.At(field)), (api[field], dispatch[field]));
    }

    private static async Task<string> ResolveWith(TestServer server, string title, object link)
    {
        var incident = await server.Mim.Create("incidents", new { title, severity = "High" });
        await server.Mim.Create($"incidents/{incident.Id}/runcards", link);
        (await server.Mim.Patch($"incidents/{incident.Id}", new { status = "Resolved" })).Is(200);

        var reviews = await server.Mim.Get($"reviews?incident={incident.Id}");
        return $"reviews/{reviews.Items.Single()["id"]}";
    }
}
