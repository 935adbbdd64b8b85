using System.Text;
using System.Text.Json.Nodes;
using CsCheck;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Server;
using MajorOps.RunCards.Server.Platform.Storage;
using Microsoft.Extensions.Configuration;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class ConventionTests
{
    private const string PinnedDescription =
        "tests/MajorOps.RunCards.Tests/Server/Snapshots/"
        + $"ConventionTests.{nameof(The_api_description_is_as_pinned_and_its_examples_are_accepted)}.verified.json";

    [SkippableTheory, BothDatabases]
    public async Task A_bad_body_gets_a_4xx_that_names_the_cause(string engine)
    {
        await using var server = await Start(engine);
        var admin = await server.As("admin");
        (object Body, int Status, string Cause)[] bodies =
        [
            (Project.Case("tier2.json")[..100], 400, "ends too soon"),
            ("", 400, "empty"),
            ("{'name': 1}", 400, "malformed"),
            ("{} {}", 400, "malformed"),
            (new string('[', 65) + new string(']', 65), 400, "64"),
            (new string('[', 100_000), 400, "nested too deeply"),
            ($"\"{new string('x', 3_000_000)}\"", 413, "1 MB"),
            ((byte[])[.. "{\"name\": \""u8, 0xFF, .. "\"}"u8], 400, "UTF-8"),
            ("""{"name": "\ud800"}""", 400, "surrogate"),
            ("[]", 422, "made of fields"),
            ("null", 422, "made of fields"),
        ];
        foreach (var route in new[] { "runcards", "teams", "users", "incidents" })
        {
            foreach (var (body, status, cause) in bodies)
                Assert.Contains(cause, (await admin.Post(route, body)).Is(status)["detail"]);
        }
        await admin.Create("runcards", Encoding.UTF8.GetBytes("\uFEFF" + Project.Case("tier2.json")));
    }

    [SkippableTheory, BothDatabases]
    public async Task No_value_in_any_field_gives_a_500_and_what_is_taken_can_be_published(string engine)
    {
        await using var server = await Start(engine);
        string[] values =
        [
            "null",
            "0",
            "-1",
            "1e999",
            "2.5",
            "99999999999",
            "true",
            "\"\"",
            "\" \"",
            "\"\\u0000\"",
            "\"a\\u0000b\"",
            "\"\\ufffe<b>\"",
            "[]",
            "[null]",
            "[[]]",
            "{}",
            "{\"a\":{}}",
            "\"Box1\"",
            $"\"{new string('é', 5000)}\"",
        ];
        static IEnumerable<string> Paths(JsonNode? node, string prefix) =>
            node switch
            {
                JsonObject fields => fields.SelectMany(field =>
                    Paths(field.Value, $"{prefix}{field.Key}.").Prepend(prefix + field.Key)
                ),
                JsonArray items => Paths(items[0], prefix + "0."),
                _ => [],
            };

        var taken = 0;
        foreach (var tier in new[] { 2, 3 })
        {
            string[] paths =
            [
                .. Paths(Tier(tier), ""),
                "status",
                "version",
                "parentId",
                "agencyId",
                "changeReason",
                "id",
            ];
            foreach (
                var (index, (path, value)) in Seeded
                    .Values(Gen.Select(Gen.OneOf(paths), Gen.OneOf(values)), 250)
                    .Index()
            )
            {
                var answer = await server.Mim.Post(
                    "runcards",
                    Tier(tier).Set("title", $"Card {index}").Set(path, JsonNode.Parse(value))
                );
                Assert.True(answer.Status is 201 or 409 or 422, $"{path} = {value}: {answer.Text}");
                taken += answer.Status == 201 ? 1 : 0;
            }
        }
        Assert.InRange(taken, 50, 450);
        (await server.Mim.Get($"/cards/{(await server.Mim.Create("runcards", Tier(3))).Id}/")).Is(200);
    }

    [SkippableTheory, BothDatabases]
    public async Task A_repeated_post_gets_the_first_answer_even_at_once_or_after_a_restart(string engine)
    {
        await using var server = await Start(engine);
        var key = ("Idempotency-Key", "one");
        var answers = (
            await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => server.Mim.Post("runcards", Tier(2), key)))
        ).ToList();
        await server.Restart();
        answers.Add(await server.Mim.Post("runcards", Tier(2), key));

        Assert.Single(answers.Select(answer => (answer.Is(201).Text, answer.Headers.Location)).Distinct());
        (await server.Mim.Post("runcards", Tier(3), key)).Is(422);
        (await server.Owner.Post("runcards", Tier(3), key)).Is(201);
        Assert.Equal(2, (await server.Mim.Get("runcards")).Items.Count);
    }

    [SkippableTheory, BothDatabases]
    public async Task A_get_has_an_etag_that_changes_only_with_its_answer(string engine)
    {
        await using var server = await Start(engine);
        foreach (var (path, tier) in new[] { ("runcards", 2), ("snapshot", 3) })
        {
            var known = ("If-None-Match", (await server.Mim.Get(path)).Headers.ETag!.ToString());
            server.Repo.Clock.Advance(TimeSpan.FromMinutes(1));
            (await server.Mim.Get(path, known)).Is(304);
            await server.Mim.Create("runcards", Tier(tier));
            (await server.Mim.Get(path, known)).Is(200);
        }
    }

    [Fact]
    public async Task The_rate_limit_is_for_each_caller_and_spares_the_site()
    {
        await using var server = await Start("sqlite", "RateLimit:PerMinute=3");
        for (var n = 0; n < 3; n++)
            (await server.Mim.Get("me")).Is(200);
        Assert.NotNull((await server.Mim.Get("me")).Is(429).Headers.RetryAfter);
        (await server.Owner.Get("me")).Is(200);
        (await server.Mim.Get("/")).Is(200);
    }

    [Fact]
    public async Task The_api_description_is_as_pinned_and_its_examples_are_accepted()
    {
        await using var server = await Start();
        var description = (await server.With(null).Get("/openapi/v1.json")).Is(200);

        // Routes and schemas are written in the order of their mapping, which means nothing in JSON.
        var pinned = JsonNode.Parse(Project.Read(PinnedDescription));
        if (!JsonNode.DeepEquals(pinned, description.Json))
            await Verify(description.Text, "json");

        var admin = await server.As("admin", "Payments");
        foreach (
            var route in new[]
            {
                "runcards",
                "users",
                "teams",
                "tokens",
                "monitors",
                "incidents",
                "incidents/{id}/runcards",
                "incidents/{id}/pages",
                "incidents/{id}/action-items",
                "incidents/{id}/posture",
            }.Concat(
                "timeline updates milestones micro-updates recovery-paths hypotheses participants"
                    .Split(' ')
                    .Select(part => "incidents/{id}/" + part)
            )
        )
        {
            var example = description.Json["paths"]![$"/api/v1/{route}"]!["post"]!["requestBody"]!["content"]![
                "application/json"
            ]!["example"]!;
            await admin.Create(
                route.Replace("{id}", "INC-1"),
                example.ToJsonString().Replace("\"finance\"", "\"accounting\"")
            );
        }
        Assert.Contains("swagger-ui", (await server.With(null).Get("/swagger/index.html")).Is(200).Text);
    }

    [Theory]
    [InlineData("Site:Pubic=true", "Did you mean 'Public'?")]
    [InlineData("Site:Public=perhaps", "Site:Public")]
    [InlineData("Cards:PullInterval=5", "00:05:00")]
    [InlineData("Access:Issuer=https://id.example", "Access:Audience")]
    [InlineData("Access:DefaultRole=boss", "Access:DefaultRole")]
    public async Task A_wrong_setting_stops_the_start(string setting, string cause)
    {
        using var repo = Workspace.WithCases();
        await using var database = await Database.Open(repo["../runcards.db"], repo.Clock);
        var configuration = new ConfigurationBuilder().AddCommandLine([setting]).Build();
        var options = new ServerOptions(
            CardRepository.Open(repo.Root),
            database,
            "http://127.0.0.1:0",
            configuration,
            _ => null
        );
        Assert.Contains(cause, Assert.Throws<UsageException>(() => RunCardsServer.Create(options)).Message);
    }

    [Theory]
    [InlineData("runcards?limit=x", "'limit' must be a whole number.")]
    [InlineData("runcards?tier=two", "'tier' must be a whole number.")]
    [InlineData("runcards/1/versions/x", "'n' must be a whole number.")]
    [InlineData("alerts?watched=2", "'watched' must be true or false.")]
    [InlineData("lookup", "'q' is missing.")]
    public async Task A_wrong_parameter_is_named(string path, string detail)
    {
        await using var server = await Start();
        Assert.Equal(detail, (await server.Mim.Get(path)).Is(400)["detail"]);
    }
}
