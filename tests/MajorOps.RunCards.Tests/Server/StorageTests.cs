using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using MajorOps.RunCards.Server.Platform.Events;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class StorageTests
{
    [SkippableTheory, BothDatabases]
    public async Task A_kill_during_writes_loses_nothing_that_was_answered(string engine)
    {
        await using var server = await Start(engine);
        await server.Stop();
        var answered = new ConcurrentQueue<Answer>();
        for (var round = 1; round <= 2; round++)
        {
            var process = await server.Spawn();
            var enough = new TaskCompletionSource();
            var writers = Enumerable.Range(0, 6).Select(writer => Write($"Card {round}.{writer}", 70 * round)).ToList();
            await Task.WhenAny([enough.Task, .. writers]);
            process.Kill();
            await process.WaitForExitAsync();
            foreach (var writer in writers)
                await Assert.ThrowsAsync<HttpRequestException>(() => writer);

            async Task Write(string title, int count)
            {
                for (
                    var card = await server.Mim.Create("runcards", Tier(3).Set("title", title));
                    ;
                    card = (
                            await server.Mim.Put(
                                $"runcards/{card.Id}",
                                card.Json.Set("content.notes", $"After {card["version"]}")
                            )
                        ).Is(200)
                )
                {
                    answered.Enqueue(card);
                    if (answered.Count >= count)
                        enough.TrySetResult();
                }
            }
        }

        await server.Restart();
        foreach (var saved in answered)
            Assert.Equal(
                saved["content"],
                (await server.Mim.Get($"runcards/{saved.Id}/versions/{saved["version"]}")).Is(200)["content"]
            );
        foreach (var card in (await server.Mim.Get("runcards")).Items)
        {
            var versions = (await server.Mim.Get($"runcards/{card["id"]}/versions?limit=500")).Items;
            Assert.Equal(
                Enumerable.Range(1, (int)card["version"]!).Reverse(),
                versions.Select(version => (int)version["version"]!)
            );
            Assert.True(JsonNode.DeepEquals(card["content"], versions[0]["content"]));
        }
    }

    [SkippableTheory, BothDatabases]
    public async Task A_database_from_a_newer_release_is_refused_untouched(string engine)
    {
        await using var server = await Start(engine);
        await server.Database.Write(db =>
            db.Run("INSERT INTO schema_migrations (version, applied_at) VALUES (999, 0)")
        );
        await server.Stop();
        var before = engine == "sqlite" ? File.ReadAllBytes(server.Db) : [];

        var outcome = await server.Repo.Run("serve", "--db", server.Db);
        Assert.Equal(1, outcome.Code);
        Assert.Contains("newer release", outcome.Error);
        Assert.Equal(before, engine == "sqlite" ? File.ReadAllBytes(server.Db) : []);
    }

    [Fact]
    public async Task Sqlite_commits_to_disk_and_checks_its_keys()
    {
        await using var server = await Start();
        Assert.Equal(
            ("wal", 2, 1),
            await server.Database.Write(async db =>
                (
                    await db.One<string>("PRAGMA journal_mode"),
                    await db.One<int>("PRAGMA synchronous"),
                    await db.One<int>("PRAGMA foreign_keys")
                )
            )
        );
    }

    // Before 10.0.13 its pool can lend one connection to two requests. The race is too rare to provoke in a quick test.
    [Fact]
    public void The_sqlite_driver_has_the_fix_for_its_pool() =>
        Assert.True(
            typeof(Microsoft.Data.Sqlite.SqliteConnection).Assembly.GetName().Version >= new Version(10, 0, 13)
        );

    [Fact]
    public async Task A_flood_of_one_kind_of_read_is_bounded_and_leaves_all_kinds_shared()
    {
        var generation = new CacheGeneration(newestEvent: 0, Project.Now);
        var reads = 0;
        Task<int> Ask(string kind, int key) => generation.GetOrLoad(kind, key, () => Task.FromResult(++reads));

        var card = await Ask("card", 0);
        var first = await Ask("lookup", 0);
        for (var key = 1; key <= CacheGeneration.DefaultMaxEntries; key++)
            await Ask("lookup", key);

        Assert.Equal(card, await Ask("card", 0));
        Assert.NotEqual(first, await Ask("lookup", 0));
        Assert.Equal(await Ask("lookup", -1), await Ask("lookup", -1));
        Assert.Equal(await Ask("posture", 0), await Ask("posture", 0));
    }

    [Fact]
    public async Task A_file_that_is_no_database_or_a_server_that_is_away_is_one_line_without_the_password()
    {
        using var repo = Workspace.WithCases().Write("notes.db", new string('x', 5000));
        await using var closed = await StaticHost.Start(repo.Root);
        await closed.Stop();
        foreach (var db in new[] { "notes.db", $"postgres://ops:hunter2@{new Uri(closed.Url).Authority}/cards" })
        {
            var outcome = await repo.Run("token", "list", "--db", db);
            Assert.Equal(1, outcome.Code);
            Assert.Contains("cannot be used", Assert.Single(outcome.Error.TrimEnd().Split('\n')));
            Assert.DoesNotContain("hunter2", outcome.Error);
        }
        Assert.Equal(new string('x', 5000), repo.Read("notes.db"));
    }
}
