using System.Data.Common;

namespace MajorOps.RunCards.Server.Platform.Storage;

/// <summary>All that differs between the two databases.</summary>
internal abstract class Dialect : IAsyncDisposable
{
    public const string NewestEventSql = "SELECT COALESCE(MAX(seq), 0) FROM events";

    /// <summary>The suffix of its own migration files.</summary>
    public abstract string Name { get; }

    /// <summary>Where the data is, without any password.</summary>
    public abstract string Location { get; }

    public abstract string CountMigrationTablesSql { get; }

    public static Dialect For(string target)
    {
        var isUrl = target.Contains("://", StringComparison.Ordinal);
        if (!isUrl)
            return new SqliteDialect(target);

        var scheme = target.Split("://")[0].ToLowerInvariant();
        if (scheme is "postgres" or "postgresql")
            return new PostgresDialect(target);

        throw new UsageException("--db takes a SQLite file or a postgres:// URL.");
    }

    /// <summary>See <see cref="Session.Each"/>.</summary>
    public abstract string Each(string parameter);

    public abstract Task<DbConnection> Connect(CancellationToken cancellation);

    /// <summary>
    /// A read sees one state throughout. A write also shuts out every other writer, in any process, until it ends.
    /// </summary>
    public abstract Task<DbTransaction> Begin(DbConnection connection, bool writes, CancellationToken cancellation);

    public abstract Task RunEach(
        DbTransaction transaction,
        string sql,
        string[] names,
        IEnumerable<object?[]> rows,
        CancellationToken cancellation
    );

    /// <summary>The number of the newest event, as cheaply as it can be had, because each request asks.</summary>
    public abstract ValueTask<long> NewestEvent();

    /// <summary>Empties tables, also those that refuse it. Each must come before those that it refers to.</summary>
    public abstract Task EmptyTables(Session db, IEnumerable<string> tables);

    /// <summary>For a write that works outside the database between its statements.</summary>
    public virtual Task AllowLongPauses(Session db) => Task.CompletedTask;

    /// <summary>Throws for a database that can be opened, but is not for a server to use.</summary>
    public virtual Task EnsureIsOurs(Session db) => Task.CompletedTask;

    /// <summary>Settings that are kept in the database itself, made once it is known to be ours.</summary>
    public virtual Task ApplyStoredSettings(DbConnection connection) => Task.CompletedTask;

    public abstract ValueTask DisposeAsync();
}
