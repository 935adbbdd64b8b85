using System.Globalization;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Platform.Backups;

internal sealed record BackupResult(int Tables, long Rows)
{
    public string InWords() =>
        string.Create(CultureInfo.InvariantCulture, $"{Rows:N0} rows of {Prose.Count(Tables, "table")}");
}

/// <summary>
/// A backup is a SQLite database, whichever kind it was taken from, with a manifest of its tables' checksums.
/// </summary>
internal static class Backup
{
    public const string Manifest = SqliteDialect.BackupManifestTable;

    /// <summary>From one consistent read, beside any writers.</summary>
    public static Task<BackupResult> Take(Database source, string file, CancellationToken cancellation) =>
        source.Read(from => Take(from, source, file, cancellation), cancellation);

    /// <summary>The file appears only once it has been read back and found the same.</summary>
    public static async Task<BackupResult> Take(
        Session from,
        Database source,
        string file,
        CancellationToken cancellation
    )
    {
        var format = await Migrations.ReadVersion(from, source.Dialect);
        if (format == 0)
        {
            throw new UserFacingException(
                $"The database at {source.Dialect.Location} is not one of runcards', so there is nothing to back up."
            );
        }

        var partialFile = $"{file}.{Guid.NewGuid():N}.partial";
        try
        {
            await using (var backup = await Database.Open(partialFile, source.Clock, format))
            {
                await backup.Write(to => CopyTables(from, to, backup.Dialect), cancellation);
                await ((SqliteDialect)backup.Dialect).MakeOneFile();
            }

            var result = await Verify(partialFile, source.Clock, cancellation);
            File.Move(partialFile, file, overwrite: true);
            return result;
        }
        finally
        {
            foreach (var leftover in SqliteFiles.List(partialFile))
                File.Delete(leftover);
        }
    }

    /// <summary>Throws unless the file is a whole backup.</summary>
    public static async Task<BackupResult> Verify(string file, TimeProvider clock, CancellationToken cancellation)
    {
        if (await SqliteFiles.IsDamaged(file))
            throw new UserFacingException($"{file} is damaged, or is no backup.");

        await using var backup = await Database.Open(file, clock, format: 0);
        return await backup.Read(db => CompareWithManifest(db, file), cancellation);
    }

    private static async Task CopyTables(Session from, Session to, Dialect dialect)
    {
        var tables = await BackupSchema.ReadTables(to);

        // Migrations leave rows of their own.
        await dialect.EmptyTables(to, BackupSchema.ChildrenFirst(tables));
        await to.Run(
            $"CREATE TABLE {Manifest} (name TEXT PRIMARY KEY, row_count BIGINT NOT NULL, digest TEXT NOT NULL)"
        );

        foreach (var table in tables)
        {
            var checksum = await table.Copy(from, to);
            await to.Run(
                $"INSERT INTO {Manifest} VALUES (@Name, @Rows, @Digest)",
                new
                {
                    table.Name,
                    checksum.Rows,
                    checksum.Digest,
                }
            );
        }
    }

    private static async Task<BackupResult> CompareWithManifest(Session db, string file)
    {
        var hasManifest = await db.One<bool>($"SELECT COUNT(*) FROM sqlite_master WHERE name = '{Manifest}'");
        if (!hasManifest)
            throw new UserFacingException($"{file} is not a backup. Make one with 'runcards backup'.");

        var entries = await db.All<ManifestEntry>($"SELECT name, row_count, digest FROM {Manifest}");
        var expected = entries.ToDictionary(
            entry => entry.Name,
            entry => new TableChecksum(entry.RowCount, entry.Digest)
        );
        var tables = await BackupSchema.ReadTables(db);

        var hasSameTables = expected.Keys.ToHashSet().SetEquals(tables.Select(table => table.Name));
        if (!hasSameTables)
            throw new UserFacingException($"{file} is damaged: its tables are not those that it was taken with.");

        foreach (var table in tables)
        {
            var found = await table.Checksum(db);
            if (found != expected[table.Name])
            {
                throw new UserFacingException(
                    $"{file} is damaged: '{table.Name}' is not as it was when the backup was taken."
                );
            }
        }

        return new BackupResult(tables.Count, entries.Sum(entry => entry.RowCount));
    }

    private sealed record ManifestEntry
    {
        public required string Name { get; init; }
        public required long RowCount { get; init; }
        public required string Digest { get; init; }
    }
}
