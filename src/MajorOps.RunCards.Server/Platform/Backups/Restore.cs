namespace MajorOps.RunCards.Server.Platform.Backups;

/// <summary>Replaces everything in a database with a backup, in one transaction, so servers may be running.</summary>
internal static class Restore
{
    private const string IsInUseSql = """
        SELECT EXISTS (SELECT 1 FROM users)
          OR EXISTS (SELECT 1 FROM incidents)
          OR EXISTS (SELECT 1 FROM runcards)
          OR EXISTS (SELECT 1 FROM payloads)
        """;

    /// <summary>
    /// A database that is in use is replaced only if <paramref name="keepOldAt"/> says where to save it first.
    /// Returns whether that was done.
    /// </summary>
    public static async Task<bool> Run(string file, Database target, string? keepOldAt, CancellationToken cancellation)
    {
        // A backup from an older release is brought up to date, in a copy.
        var folder = Directory.CreateTempSubdirectory("runcards-restore-");
        try
        {
            var copy = Path.Join(folder.FullName, "copy.db");
            await CopyAsWritable(file, copy, cancellation);

            await using var source = await Database.Open(copy, target.Clock, format: 0);
            await source.Write(db => db.Run($"DROP TABLE {Backup.Manifest}"), cancellation);
            await Migrations.Apply(source, Migrations.Latest);
            return await source.Read(ReplaceTarget, cancellation);
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        Task<bool> ReplaceTarget(Session from) =>
            target.Write(to => Replace(from, to, target, keepOldAt, cancellation), cancellation);
    }

    // File.Copy would keep a read-only backup's permissions.
    private static async Task CopyAsWritable(string file, string copy, CancellationToken cancellation)
    {
        await using var original = File.OpenRead(file);
        await using var writable = File.Create(copy);
        await original.CopyToAsync(writable, cancellation);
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
        var isInUse = await to.One<bool>(IsInUseSql);
        if (isInUse)
            await SaveOld(to, target, keepOldAt, cancellation);

        var tables = await BackupSchema.ReadTables(from);
        var events = new EventLog(to);
        var lastReplacedEvent = await events.LastSequence();
        var replacedTopics = await events.ListTopics();

        await target.Dialect.EmptyTables(to, BackupSchema.ChildrenFirst(tables));
        foreach (var table in tables)
        {
            var written = await table.Copy(from, to);
            var readBack = await table.Checksum(to);
            if (readBack != written)
                throw new UserFacingException(
                    $"'{table.Name}' did not read back as it was written, so nothing was restored."
                );
        }

        await events.RecordRestore(lastReplacedEvent, replacedTopics);
        return isInUse;
    }

    private static async Task SaveOld(Session db, Database target, string? file, CancellationToken cancellation)
    {
        if (file is null)
        {
            throw new UserFacingException(
                $"The database at {target.Dialect.Location} is in use, and was left untouched. "
                    + "To replace all of it, add --force."
            );
        }

        await Backup.Take(db, target, file, cancellation);
    }
}
