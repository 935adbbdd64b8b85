using System.Net;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using MajorOps.RunCards.Tests.Releases.Comparers;

namespace MajorOps.RunCards.Tests.Releases;

/// <summary>Nothing that a release stored, answered or accepted is lost or altered. Additions pass.</summary>
public sealed class ReleaseTests
{
    private const int MaxBreaksShown = 30;

    public static TheoryData<string> Versions => [.. PinnedRelease.Versions];

    public static TheoryData<string, string> Databases
    {
        get
        {
            var databases = new TheoryData<string, string>();
            foreach (var version in PinnedRelease.Versions)
            {
                databases.Add(version, "sqlite");
                databases.Add(version, "postgres");
            }
            return databases;
        }
    }

    [SkippableTheory]
    [MemberData(nameof(Databases))]
    public async Task Every_stored_value_survives_the_upgrade(string version, string engine)
    {
        var release = new PinnedRelease(version);
        using var cards = release.CloneCards();
        var database = await PinnedDatabase.Restore(release, engine, cards);
        var before = await database.ReadTables();
        Assert.NotEmpty(before);
        Assert.All(before.Values, Assert.NotEmpty);

        var server = await UpgradedServer.Start(cards, database, release.ReadRecording(engine).Instant);
        await server.DisposeAsync();

        var after = await database.ReadTables();
        AssertNoBreaks(TableComparer.Compare(before, after));
    }

    [SkippableTheory]
    [MemberData(nameof(Databases))]
    public async Task Old_data_and_tokens_get_the_same_answers(string version, string engine)
    {
        var release = new PinnedRelease(version);
        var recording = release.ReadRecording(engine);
        Assert.NotEmpty(recording.Exchanges);
        using var cards = release.CloneCards();
        var database = await PinnedDatabase.Restore(release, engine, cards);
        await using var server = await UpgradedServer.Start(cards, database, recording.Instant);
        using var client = new Client(server.Url, token: null, email: "");

        var breaks = new List<string>();
        foreach (var exchange in recording.Exchanges)
        {
            var headers = exchange.Headers.Select(header => (header.Key, header.Value)).ToArray();
            var answer = await client.Send(exchange.Method, exchange.Path, exchange.Body, headers);
            breaks.AddRange(AnswerComparer.Compare(exchange, answer.Status, answer.ContentType, answer.Text));
        }
        AssertNoBreaks(breaks);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Released_migrations_are_unchanged(string version)
    {
        var hashes = new JsonObject();
        foreach (var path in Directory.GetFiles(Path.Join(Project.Root, "src"), "*.sql", SearchOption.AllDirectories))
        {
            var hash = SHA256.HashData(File.ReadAllBytes(path));
            hashes[$"migrations/{Path.GetFileName(path)}"] = Convert.ToHexStringLower(hash);
        }

        var pinned = new PinnedRelease(version).ReadJson("migrations.json");
        AssertNoBreaks(JsonComparer.Compare(pinned, hashes, "SHA-256"));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task An_old_snapshot_builds_a_site_with_the_same_cards(string version)
    {
        var release = new PinnedRelease(version);
        using var cards = release.CloneCards();
        cards.Write("runcards/snapshot.json", release.ReadBytes("snapshot.json.gz"));
        var takenAt = release.ReadJson("snapshot.json.gz")["takenAt"]!.ToString();

        var build = await cards.Run("build", "--now", takenAt);

        build.Succeeded();
        var pages = release.ReadJson("site.json").Deserialize<Dictionary<string, string[]>>()!;
        Assert.NotEmpty(pages);
        foreach (var (page, texts) in pages)
        {
            var shown = WebUtility.HtmlDecode(cards.Read($"_site/{page}"));
            var lost = texts.Where(text => !shown.Contains(text, StringComparison.Ordinal));
            AssertNoBreaks([.. lost.Select(text => $"{page}: no longer shows '{text}'")]);
        }
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task A_new_snapshot_holds_all_of_the_old_one(string version)
    {
        var release = new PinnedRelease(version);
        var recording = release.ReadRecording("sqlite");
        using var cards = release.CloneCards();
        var database = await PinnedDatabase.Restore(release, "sqlite", cards);
        await using var server = await UpgradedServer.Start(cards, database, recording.Instant);
        cards.Variables["RUNCARDS_TOKEN"] = recording.Tokens["mim"];

        var pull = await cards.Run("pull", "--server", server.Url);

        pull.Succeeded();
        var current = JsonNode.Parse(cards.Read("runcards/snapshot.json"));
        AssertNoBreaks(JsonComparer.Compare(release.ReadJson("snapshot.json.gz"), current, "snapshot.json"));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task The_api_description_still_fits_old_clients(string version)
    {
        await using var server = await TestServer.Start();

        var current = await server.Mim.Get("/openapi/v1.json");

        var pinned = new PinnedRelease(version).ReadJson("openapi.json.gz");
        AssertNoBreaks(OpenApiComparer.Compare(pinned, current.Is(200).Json));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void The_schemas_still_accept_old_files(string version)
    {
        var breaks = new List<string>();
        foreach (var (name, pinned) in new PinnedRelease(version).ReadJson("schemas.json.gz"))
        {
            var current = JsonNode.Parse(Project.Read($"schemas/{name}"))!;
            var comparer = new SchemaComparer(pinned!, current, Direction.Request);
            breaks.AddRange(comparer.Compare(pinned, current, name));
        }
        AssertNoBreaks(breaks);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Every_verb_and_flag_is_still_there(string version)
    {
        using var folder = new Workspace();
        var pages = new PinnedRelease(version).ReadJson("help.json").Deserialize<Dictionary<string, string[]>>()!;

        var breaks = new List<string>();
        foreach (var (verb, pinnedLines) in pages)
        {
            var words = verb.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            var help = await folder.Run([.. words, "--help"]);
            var pinned = CommandHelp.Parse(string.Join('\n', pinnedLines));
            breaks.AddRange(CommandComparer.Compare(pinned, CommandHelp.Parse(help.Out), $"runcards {verb}"));
        }
        AssertNoBreaks(breaks);
    }

    private static void AssertNoBreaks(List<string> breaks)
    {
        var shown = string.Join('\n', breaks.Take(MaxBreaksShown));
        Assert.True(breaks.Count == 0, $"Lost or altered since the release ({breaks.Count}):\n{shown}");
    }
}
