namespace MajorOps.RunCards.Server.Storage;

internal sealed record BackupResult(int Tables, long Rows);

/// <summary>A backup is a SQLite database, whichever kind it was taken from, with a manifest of its tables' tallies.</summary>
internal static class Backups
{
    public const string Manifest = "backup_manifest";
    public const string Topic = "database";

    /// <summary>From one consistent read, beside any writers. The file appears only once it has been read back and found the same.</summary>
    public static Task<BackupResult> Take(Database source, string file, CancellationToken cancellation) =>
        source.Read(from => Take(from, source, file, cancellation), cancellation);

    /// <summary>Throws unless the file is a whole backup.</summary>
    public static async Task<BackupResult> Verify(string file, TimeProvider clock, CancellationToken cancellation)
    {
        if (await SqliteDialect.IsDamaged(file))
            throw new RefusalException($"{file} is damaged, or is no backup.");
        await using var backup = await Database.Open(file, clock, format: 0);
        return await backup.Read(db => Verify(db, file), cancellation);
    }

    /// <summary>
    /// Replaces everything in one transaction, so servers may be running. A database that is in use is replaced only if <paramref name="keepOldAt"/> says where to save it first.
    /// Returns whether that was done.
    /// </summary>
    public static async Task<bool> Restore(
        string file,
        Database target,
        string? keepOldAt,
        CancellationToken cancellation
    )
    {
        // A backup from an older release is brought up to date, in a copy.
        var folder = Directory.CreateTempSubdirectory("runcards-restore-");
        try
        {
            var copy = Path.Join(folder.FullName, "copy.db");
            await using (var original = File.OpenRead(file))
            await using (var writable = File.Create(copy))
                await original.CopyToAsync(writable, cancellation);
            await using var source = await Database.Open(copy, target.Clock, format: 0);
            await source.Write(db => db.Run($"DROP TABLE {Manifest}"), cancellation);
            await Migrations.Apply(source, Migrations.Latest);
            return await source.Read(
                from => target.Write(to => Replace(from, to, target, keepOldAt, cancellation), cancellation),
                cancellation
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<BackupResult> Take(
        Session from,
        Database source,
        string file,
        CancellationToken cancellation
    )
    {
        var (format, partial) = (
            await Migrations.VersionOf(from, source.Dialect),
            $"{file}.{Guid.NewGuid():N}.partial"
        );
        if (format == 0)
            throw new RefusalException(
                $"The database at {source.Dialect.Place} is not one of runcards', so there is nothing to back up."
            );
        try
        {
            await using (var backup = await Database.Open(partial, source.Clock, format))
            {
                await backup.Write(
                    async to =>
                    {
                        var tables = await Table.AllOf(to);
                        await backup.Dialect.Empty(to, tables.Select(table => table.Name).Reverse());
                        await to.Run(
                            $"CREATE TABLE {Manifest} (name TEXT PRIMARY KEY, row_count BIGINT NOT NULL, digest TEXT NOT NULL)"
                        );
                        foreach (var table in tables)
                        {
                            var (rows, digest) = await table.Copy(from, to);
                            await to.Run(
                                $"INSERT INTO {Manifest} VALUES (@Name, @rows, @digest)",
                                new
                                {
                                    table.Name,
                                    rows,
                                    digest,
                                }
                            );
                        }
                    },
                    cancellation
                );
                await ((SqliteDialect)backup.Dialect).MakeOneFile();
            }
            var result = await Verify(partial, source.Clock, cancellation);
            File.Move(partial, file, overwrite: true);
            return result;
        }
        finally
        {
            foreach (var leftover in SqliteDialect.FilesOf(partial))
                File.Delete(leftover);
        }
    }

    private static async Task<BackupResult> Verify(Session db, string file)
    {
        if (!await db.One<bool>($"SELECT COUNT(*) FROM sqlite_master WHERE name = '{Manifest}'"))
            throw new RefusalException($"{file} is not a backup. Make one with 'runcards backup'.");
        var (manifest, tables) = (
            (
                await db.All<(string Name, long Rows, string Digest)>($"SELECT name, row_count, digest FROM {Manifest}")
            ).ToDictionary(it => it.Name, it => new Tally(it.Rows, it.Digest)),
            await Table.AllOf(db)
        );
        if (!manifest.Keys.ToHashSet().SetEquals(tables.Select(table => table.Name)))
            throw new RefusalException($"{file} is damaged: its tables are not those that it was taken with.");
        foreach (var table in tables)
        {
            if (await table.Count(db) != manifest[table.Name])
                throw new RefusalException(
                    $"{file} is damaged: '{table.Name}' is not as it was when the backup was taken."
                );
        }
        return new(tables.Count, manifest.Values.Sum(tally => tally.Rows));
    }

    private static async Task<bool> Replace(
        Session from,
        Session to,
        Database target,
        string? keepOldAt,
        CancellationToken cancellation
    )
    {
        await target.Dialect.AllowLongPauses(to);
        var isInUse = await to.One<bool>(
            "SELECT EXISTS (SELECT 1 FROM users) OR EXISTS (SELECT 1 FROM incidents) OR EXISTS (SELECT 1 FROM runcards) OR EXISTS (SELECT 1 FROM payloads)"
        );
        if (isInUse)
            await Take(
                to,
                target,
                keepOldAt
                    ?? throw new RefusalException(
                        $"The database at {target.Dialect.Place} is in use, and was left untouched. To replace all of it, add --force."
                    ),
                cancellation
            );

        var (tables, newest, topics) = (
            await Table.AllOf(from),
            await to.LastEvent(),
            await to.All<string>("SELECT DISTINCT topic FROM events")
        );
        await target.Dialect.Empty(to, tables.Select(table => table.Name).Reverse());
        foreach (var table in tables)
        {
            if (await table.Copy(from, to) != await table.Count(to))
                throw new RefusalException(
                    $"'{table.Name}' did not read back as it was written, so nothing was restored."
                );
        }

        // A running server's caches and streams go by numbers that only grow.
        await to.Run(
            "INSERT INTO events (seq, topic, type, subject, at, is_public, is_quiet) VALUES (@seq, @Topic, @type, '', @Now, FALSE, TRUE)",
            new
            {
                seq = Math.Max(newest, await to.LastEvent()) + 1,
                Topic,
                type = $"{Topic}.restored",
                to.Now,
            }
        );
        foreach (var topic in topics)
            await to.Record($"{topic}.replaced", "", null);
        await to.Record($"{Topic}.restored", "", null);
        return isInUse;
    }
}
