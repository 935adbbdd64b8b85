using System.Globalization;

namespace MajorOps.RunCards.Server.Platform.Storage;

/// <summary>
/// Numbered and forward-only: <c>NNN.sql</c>, then <c>NNN.{dialect}.sql</c> if there is one.
/// Never edit one that was released.
/// </summary>
internal static class Migrations
{
    private static readonly EmbeddedFolder Files = new(typeof(Migrations).Assembly, "migrations/");

    public static int Latest { get; } = Files.Names.Max(VersionInName);

    public static async Task Apply(Database database, int format)
    {
        var dialect = database.Dialect;
        var current = await database.Read(async db =>
        {
            if (format > 0)
                await dialect.EnsureIsOurs(db);
            return await ReadVersion(db, dialect);
        });
        if (current >= format)
            return;

        await using (var connection = await dialect.Connect(CancellationToken.None))
            await dialect.ApplyStoredSettings(connection);
        await database.Write(db => Migrate(db, dialect, format));
    }

    /// <summary>0 for an empty database. It throws for one from a newer release.</summary>
    public static async Task<int> ReadVersion(Session db, Dialect dialect)
    {
        var migrationTables = await db.One<int>(dialect.CountMigrationTablesSql);
        if (migrationTables == 0)
            return 0;

        var version = await db.One<int>("SELECT COALESCE(MAX(version), 0) FROM schema_migrations");
        if (version > Latest)
        {
            throw new UserFacingException(
                $"The database at {dialect.Location} is from a newer release "
                    + $"(format {version}; this one reads up to {Latest}), and was left untouched. Upgrade runcards."
            );
        }

        return version;
    }

    private static int VersionInName(string name) => int.Parse(name.AsSpan(0, 3), CultureInfo.InvariantCulture);

    private static async Task Migrate(Session db, Dialect dialect, int format)
    {
        // Another process may have got here first.
        var current = await ReadVersion(db, dialect);
        await db.Run(
            "CREATE TABLE IF NOT EXISTS schema_migrations (version INTEGER PRIMARY KEY, applied_at BIGINT NOT NULL)"
        );

        for (var version = current + 1; version <= format; version++)
        {
            string[] scripts = [$"{version:000}.sql", $"{version:000}.{dialect.Name}.sql"];
            foreach (var script in scripts.Intersect(Files.Names))
                await db.Run(Files.Text(script));

            await db.Run(
                "INSERT INTO schema_migrations (version, applied_at) VALUES (@version, @Now)",
                new { version, db.Now }
            );
        }
    }
}
