using System.Data;
using System.Data.Common;
using Dapper;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace MajorOps.RunCards.Server.Storage;

/// <summary>All that differs between the two databases.</summary>
internal abstract class Dialect : IAsyncDisposable
{
    /// <summary>The suffix of its own migration files.</summary>
    public abstract string Name { get; }

    /// <summary>Where the data is, without any password.</summary>
    public abstract string Place { get; }

    public abstract string CountMigrationTables { get; }

    public static Dialect For(string target) =>
        IsPostgres(target) ? new PostgresDialect(target)
        : target.Contains("://", StringComparison.Ordinal) ? throw new UsageException("--db takes a SQLite file or a postgres:// URL.")
        : new SqliteDialect(target);

    public static bool IsPostgres(string target) => target.Split("://")[0].ToLowerInvariant() is "postgres" or "postgresql" && target.Contains("://", StringComparison.Ordinal);

    public abstract string Each(string parameter);

    public abstract Task<DbConnection> Connect(CancellationToken cancellation);

    /// <summary>A read sees one state throughout. A write also shuts out every other writer, in any process, until it ends.</summary>
    public abstract Task<DbTransaction> Begin(DbConnection connection, bool writes, CancellationToken cancellation);

    public abstract Task RunEach(DbTransaction transaction, string sql, string[] names, IEnumerable<object?[]> rows, CancellationToken cancellation);

    /// <summary>Settings that are kept in the database itself, made once it is known to be ours.</summary>
    public virtual Task Adopt(DbConnection connection) => Task.CompletedTask;

    public abstract ValueTask DisposeAsync();
}

internal sealed class SqliteDialect : Dialect
{
    private readonly string _connection;

    public SqliteDialect(string path)
    {
        Place = Path.GetFullPath(path);
        if (Directory.Exists(Place))
            throw new UsageException($"{Place} is a folder. Give --db a file.");
        _connection = new SqliteConnectionStringBuilder { DataSource = Place, ForeignKeys = true }.ToString();
        if (File.Exists(Place))
            return;

        // It holds phone numbers and token hashes, so it is for its owner alone.
        Directory.CreateDirectory(Path.GetDirectoryName(Place)!);
        var options = new FileStreamOptions { Mode = FileMode.OpenOrCreate, Access = FileAccess.Write, Share = FileShare.ReadWrite };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        new FileStream(Place, options).Dispose();
    }

    public override string Name => "sqlite";

    public override string Place { get; }

    public override string CountMigrationTables => "SELECT COUNT(*) FROM sqlite_master WHERE name = 'schema_migrations'";

    public override string Each(string parameter) => $"(SELECT value FROM json_each({parameter}))";

    public override async Task<DbConnection> Connect(CancellationToken cancellation)
    {
        var connection = new SqliteConnection(_connection);
        await connection.OpenAsync(cancellation);
        return connection;
    }

    public override async Task<DbTransaction> Begin(DbConnection connection, bool writes, CancellationToken cancellation)
    {
        if (writes)
            await connection.ExecuteAsync("PRAGMA synchronous = FULL");
        return ((SqliteConnection)connection).BeginTransaction(deferred: !writes);
    }

    public override Task RunEach(DbTransaction transaction, string sql, string[] names, IEnumerable<object?[]> rows, CancellationToken cancellation)
    {
        using var command = new SqliteCommand(sql, (SqliteConnection)transaction.Connection!, (SqliteTransaction)transaction);
        var parameters = Array.ConvertAll(names, name => command.Parameters.AddWithValue("@" + name, DBNull.Value));
        foreach (var row in rows)
        {
            for (var at = 0; at < row.Length; at++)
                parameters[at].Value = row[at] ?? DBNull.Value;
            command.ExecuteNonQuery();
        }
        return Task.CompletedTask;
    }

    public override Task Adopt(DbConnection connection) => connection.ExecuteAsync("PRAGMA journal_mode = WAL");

    public override ValueTask DisposeAsync()
    {
        using var connection = new SqliteConnection(_connection);
        SqliteConnection.ClearPool(connection);
        return ValueTask.CompletedTask;
    }
}

internal sealed class PostgresDialect : Dialect
{
    // "runcards" in ASCII: the one lock that all writers take.
    private const long WriterLock = 0x72756E6361726473;

    private readonly NpgsqlDataSource _source;

    public PostgresDialect(string url)
    {
        if (!Uri.TryCreate(url.Replace("@/", "@localhost/").Replace(":///", "://localhost/"), UriKind.Absolute, out var uri))
            throw new UsageException("--db is not a valid URL. Write postgres://user:password@host:5432/database, with special characters %-escaped.");
        var user = uri.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray();
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = uri.IdnHost,
            Port = uri.Port > 0 ? uri.Port : 5432,
            Database = uri.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(uri.AbsolutePath[1..]) : null,
            Username = user[0].Length > 0 ? user[0] : null,
            Password = user.ElementAtOrDefault(1),
            ApplicationName = "runcards",
            MaxPoolSize = 20,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        foreach (var (name, value) in QueryHelpers.ParseQuery(uri.Query))
        {
            try
            {
                // libpq's names, which is what hosted databases hand out.
                settings[name switch { "user" => "Username", "sslrootcert" => "Root Certificate", "sslcert" => "SSL Certificate", "connect_timeout" => "Timeout", _ => name.Replace("_", "") }] =
                    name == "sslmode" ? value.ToString().Replace("-", "") : value.ToString();
            }
            catch (ArgumentException)
            {
                throw new UsageException($"The database URL's '{name}' is not known, or has a wrong value.");
            }
        }
        Place = $"postgres://{settings.Host}:{settings.Port}/{settings.Database}";
        _source = NpgsqlDataSource.Create(settings);
    }

    public override string Name => "postgres";

    public override string Place { get; }

    public override string CountMigrationTables => "SELECT COUNT(*) FROM pg_tables WHERE schemaname = current_schema() AND tablename = 'schema_migrations'";

    public override string Each(string parameter) => $"(SELECT json_array_elements_text(CAST({parameter} AS JSON)))";

    public override async Task<DbConnection> Connect(CancellationToken cancellation) => await _source.OpenConnectionAsync(cancellation);

    public override async Task<DbTransaction> Begin(DbConnection connection, bool writes, CancellationToken cancellation)
    {
        var transaction = await connection.BeginTransactionAsync(writes ? IsolationLevel.ReadCommitted : IsolationLevel.RepeatableRead, cancellation);
        if (writes)
            await connection.ExecuteAsync(new CommandDefinition($"SELECT pg_advisory_xact_lock({WriterLock})", transaction: transaction, cancellationToken: cancellation));
        return transaction;
    }

    // One round trip.
    public override async Task RunEach(DbTransaction transaction, string sql, string[] names, IEnumerable<object?[]> rows, CancellationToken cancellation)
    {
        await using var batch = new NpgsqlBatch((NpgsqlConnection)transaction.Connection!, (NpgsqlTransaction)transaction);
        foreach (var row in rows)
        {
            batch.BatchCommands.Add(new(sql));
            batch.BatchCommands[^1].Parameters.AddRange(names.Zip(row, (name, value) => new NpgsqlParameter(name, value ?? DBNull.Value)).ToArray());
        }
        if (batch.BatchCommands.Count > 0)
            await batch.ExecuteNonQueryAsync(cancellation);
    }

    public override ValueTask DisposeAsync() => _source.DisposeAsync();
}
