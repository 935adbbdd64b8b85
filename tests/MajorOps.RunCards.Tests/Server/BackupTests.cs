using System.IO.Compression;
using MajorOps.RunCards.Server.Features.People;
using MajorOps.RunCards.Server.Platform.Backups;
using MajorOps.RunCards.Server.Platform.Storage;
using static MajorOps.RunCards.Tests.Support.TestServer;

namespace MajorOps.RunCards.Tests.Server;

public class BackupTests
{
    public static IEnumerable<object[]> Fixtures { get; } =
    [
        .. Directory
            .GetFiles(Path.Join(Project.Root, "tests/MajorOps.RunCards.Tests/Server/Fixtures"), "*.gz")
            .SelectMany(
                _ => (string[])["sqlite", "postgres"],
                (file, engine) => new object[] { Path.GetFileName(file), engine }
            ),
    ];

    private static async Task<string> Everything(TestServer server, string incident, Answer card) =>
        string.Join(
            '\n',
            await Task.WhenAll(
                new[]
                {
                    "runcards",
                    $"runcards/{card.Id}/versions",
                    incident,
                    $"{incident}/runcards",
                    "reviews",
                    "monitors",
                    "alerts",
                    "payloads",
                    "tokens",
                }.Select(async path => (await server.Mim.Get(path)).Is(200).Text)
            )
        );

    [SkippableTheory]
    [InlineData("sqlite", "sqlite")]
    [InlineData("sqlite", "postgres")]
    [InlineData("postgres", "sqlite")]
    [InlineData("postgres", "postgres")]
    public async Task A_backup_of_a_busy_server_restores_whole_into_either_database(string from, string to)
    {
        await using var server = await Start(from);
        var target = to == "postgres" ? await NewPostgresDatabase() : server.Repo["../new.db"];
        var (card, incident) = (
            await server.Owner.Create("runcards", Tier(3).Set("content.notes", "Zoë's 日本語 \"note\"")),
            await server.Declare(resolvedDaysAgo: 1)
        );

        // A child that is older than its parent.
        (
            await server.Mim.Put(
                $"runcards/{card.Id}",
                card.Json.Set("parentId", (await server.Mim.Create("runcards", Tier(2))).Id)
            )
        ).Is(200);
        await server.Mim.Create($"{incident}/runcards", new { runCardId = card.Id });
        await server.AddMonitor(
            new
            {
                name = "Job",
                type = "HEARTBEAT",
                anomalySensitivity = 2.5,
            }
        );
        await server.AddSource("plain", "generic");
        await server.Send("plain", new { title = "Fan" });
        var (before, busy) = (await Everything(server, incident, card), await server.Declare());

        var backup = Task.Run(() => server.Repo.Run("backup", "../all.backup", "--db", server.Db));
        while (!backup.IsCompleted)
            await server.Mim.Create($"{busy}/timeline", new { title = "Meanwhile" });
        Assert.StartsWith("Saved and verified", (await backup).Succeeded().Out);
        Assert.Equal(["all.backup"], Directory.GetFiles(server.Repo[".."], "all*").Select(Path.GetFileName));
        (await server.Repo.Run("restore", "../all.backup", "--db", target)).Succeeded();

        await using var restored = await server.Twin(target);
        Assert.Equal(before, await Everything(restored, incident, card));
        Assert.Equal("incidents/INC-3", await restored.Declare());
        await Assert.ThrowsAnyAsync<System.Data.Common.DbException>(() =>
            restored.Database.Write(db => db.Run("DELETE FROM runcard_versions"))
        );
    }

    [SkippableTheory, BothDatabases]
    public async Task A_running_server_is_replaced_only_by_force_and_what_it_held_is_kept(string engine)
    {
        await using var server = await Start(engine);
        var card = await server.Owner.Create("runcards", Tier(3));
        await server.Declare();
        (await server.Repo.Run("backup", "../all.backup", "--db", server.Db)).Succeeded();
        (await server.Owner.Put($"runcards/{card.Id}", card.Json.Set("title", "Mistake"))).Is(200);
        var (later, stream) = (await server.As("mim"), await server.Mim.Listen("posture/stream"));
        Assert.Equal("Mistake", (await later.Get("lookup?q=paybridge"))["matches.0.title"]);

        Assert.Contains("add --force", (await server.Repo.Run("restore", "../all.backup", "--db", server.Db)).Error);
        (await server.Repo.Run("restore", "../all.backup", "--db", server.Db, "--force")).Succeeded();
        Assert.Equal(
            ("PayBridge", "1"),
            (
                (await server.Mim.Get("lookup?q=paybridge"))["matches.0.title"],
                (await server.Mim.Get($"runcards/{card.Id}"))["version"]
            )
        );
        (await later.Get("me")).Is(401);
        Assert.True(await stream.MoveNextAsync());
        var next = stream.MoveNextAsync().AsTask();
        await server.Until(() => next.IsCompleted, stepInMilliseconds: 50);
        Assert.Equal("posture.current", stream.Current.EventType);

        (
            await server.Repo.Run("restore", "../all.backup.replaced-20261220-120000", "--db", server.Db, "--force")
        ).Succeeded();
        Assert.Equal("Mistake", (await later.Get($"runcards/{card.Id}"))["title"]);
    }

    [Fact]
    public async Task A_damaged_backup_is_refused_and_no_other_file_is_written_over()
    {
        await using var server = await Start();
        await server.Declare();
        var repo = server.Repo;
        (await repo.Run("backup", "good", "--db", server.Db)).Succeeded();
        (await repo.Run("backup", "good", "--db", server.Db)).Succeeded();
        var bytes = File.ReadAllBytes(repo["good"]);
        repo.Write("short", bytes[..(bytes.Length / 2)])
            .Write("text", "Not a database, though it is long enough to be looked at as one.");
        bytes[bytes.AsSpan().IndexOf("Payroll is down"u8)]++;
        repo.Write("flipped", bytes);

        foreach (var file in new[] { "short", "text", "flipped", server.Db })
        {
            Assert.Equal(
                (1, false),
                ((await repo.Run("restore", file, "--db", "new.db")).Code, File.Exists(repo["new.db"]))
            );
            Assert.Contains("was not replaced", (await repo.Run("backup", file, "--db", server.Db)).Error);
        }
        Assert.Contains("is a backup", (await repo.Run("token", "list", "--db", "good")).Error);
        Assert.Equal(2, (await repo.Run("restore", "good", "--db", "Host=db.example;Password=hunter2")).Code);

        // A damaged database is set aside, and no safety copy replaces another.
        Assert.Contains("add --force", (await repo.Run("restore", "good", "--db", "short")).Error);
        for (var run = 0; run < 3; run++)
            (await repo.Run("restore", "good", "--db", "short", "--force")).Succeeded();
        Assert.Equal(
            (bytes.Length / 2, 2),
            (
                File.ReadAllBytes(Directory.GetFiles(repo.Root, "short.damaged-*").Single()).Length,
                Directory.GetFiles(repo.Root, "good.replaced-*").Length
            )
        );
        Assert.StartsWith("good is whole", (await repo.Run("restore", "good", "--check")).Succeeded().Out);
    }

    // Each release adds its own database to Fixtures/, and none is ever changed.
    [SkippableTheory, MemberData(nameof(Fixtures))]
    public async Task What_a_release_stored_opens_whole(string fixture, string engine)
    {
        await using var server = await Start(engine);
        var file = server.Repo["../old.db"];
        await using (
            var packed = new GZipStream(
                File.OpenRead(Path.Join(Project.Root, "tests/MajorOps.RunCards.Tests/Server/Fixtures", fixture)),
                CompressionMode.Decompress
            )
        )
        await using (var plain = File.Create(file))
            await packed.CopyToAsync(plain);

        var target = engine == "sqlite" ? file : await NewPostgresDatabase();
        if (engine == "postgres")
            (await server.Repo.Run("restore", file, "--db", target)).Succeeded();

        // Without its manifest, a backup is the database that its release ran on.
        List<(string, long)> manifest;
        await using (var original = await Database.Open(file, server.Repo.Clock, format: 0))
        {
            manifest = await original.Read(db =>
                db.All<(string, long)>($"SELECT name, row_count FROM {Backup.Manifest}")
            );
            await original.Write(db => db.Run($"DROP TABLE {Backup.Manifest}"));
        }
        await using (var database = await Database.Open(target, server.Repo.Clock))
        {
            foreach (var (table, rows) in manifest)
                Assert.True(await database.Read(db => db.One<long>($"SELECT COUNT(*) FROM {table}")) >= rows, table);
        }

        await using var opened = await server.Twin(target);
        var admin = opened.With(
            (
                await opened
                    .Transactions<TokenService>()
                    .Write(tokens => tokens.Issue("demo@corp.example", TokenKind.Api, new NewToken()))
            ).Secret
        );
        Assert.Equal(
            (10, 12, "E1T2V1C(L)R(U)"),
            (
                (await admin.Get("runcards")).Items.Count,
                (await admin.Get("incidents")).Items.Count,
                (await admin.Get("posture"))["items.0.line"]
            )
        );
        Assert.Contains("Our signing key has expired", (await admin.Get("incidents/INC-11/learning-review")).Text);
        var monitor = (await admin.Get("monitors?type=http")).Items[0].At("id");
        foreach (
            var path in $"reviews readiness deliveries payloads alerts subscriptions snapshot kpis/report monitors/{monitor}/checks/stats /console/incidents/INC-12 /console/monitors/{monitor}".Split(
                ' '
            )
        )
            (await admin.Get(path)).Is(200);
    }
}
