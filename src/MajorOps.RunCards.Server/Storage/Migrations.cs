using System.Globalization;

namespace MajorOps.RunCards.Server.Storage;

/// <summary>Numbered and forward-only: <c>NNN.sql</c>, then <c>NNN.{dialect}.sql</c> if there is one. Never edit one that was released.</summary>
internal static class Migrations
{
    private static readonly Embedded Files = new(typeof(Migrations).Assembly, "migrations/");

    public static int Latest { get; } =
        Files.Names.Max(name => int.Parse(name.AsSpan(0, 3), CultureInfo.InvariantCulture));

    public static async Task Apply(Database database, int format)
    {
        await using (var db = new Session(database, writes: false, CancellationToken.None))
            await (format > 0 ? database.Dialect.RefuseStrangers(db) : Task.CompletedTask);
        if (await database.Read(db => VersionOf(db, database.Dialect)) >= format)
            return;
        await using (var connection = await database.Dialect.Connect(CancellationToken.None))
            await database.Dialect.Adopt(connection);

        await database.Write(async db =>
        {
            // Another process may have got here first.
            var version = await VersionOf(db, database.Dialect);
            await db.Run(
                "CREATE TABLE IF NOT EXISTS schema_migrations (version INTEGER PRIMARY KEY, applied_at BIGINT NOT NULL)"
            );
            while (++version <= format)
            {
                foreach (
                    var name in new[] { $"{version:000}.sql", $"{version:000}.{database.Dialect.Name}.sql" }.Intersect(
                        Files.Names
                    )
                )
                    await db.Run(Files.Text(name));
                await db.Run(
                    "INSERT INTO schema_migrations (version, applied_at) VALUES (@version, @Now)",
                    new { version, db.Now }
                );
            }
        });
    }

    public static async Task<int> VersionOf(Session db, Dialect dialect)
    {
        var version =
            await db.One<int>(dialect.CountMigrationTables) == 0
                ? 0
                : await db.One<int>("SELECT COALESCE(MAX(version), 0) FROM schema_migrations");
        return version <= Latest
            ? version
            : throw new RefusalException(
                $"The database at {dialect.Place} is from a newer release (format {version}; this one reads up to {Latest}), and was left untouched. Upgrade runcards."
            );
    }
}
