using System.Data.Common;
using Dapper;
using Microsoft.Data.Sqlite;

namespace MajorOps.RunCards.Server.Platform.Storage;

internal sealed class SqliteDialect : Dialect
{
    /// <summary>The table that a backup has and a live database does not.</summary>
    public const string BackupManifestTable = "backup_manifest";

    private readonly string _connectionString;
    private readonly Lock _pollLock = new();
    private SqliteCommand? _pollCommand;

    public SqliteDialect(string path)
    {
        Location = Path.GetFullPath(path);
        if (Directory.Exists(Location))
            throw new UsageException($"{Location} is a folder. Give --db a file.");

        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = Location,
            Mode = SqliteOpenMode.ReadWrite,
            ForeignKeys = true,
            DefaultTimeout = 15,
        };
        _connectionString = settings.ToString();

        if (!File.Exists(Location))
            SqliteFiles.CreateForOwnerOnly(Location);
    }

    public override string Name => "sqlite";

    public override string Location { get; }

    public override string CountMigrationTablesSql =>
        "SELECT COUNT(*) FROM sqlite_master WHERE name = 'schema_migrations'";

    public override string Each(string parameter) => $"(SELECT value FROM json_each({parameter}))";

    public override async Task EnsureIsOurs(Session db)
    {
        var tables = await db.All<string>("SELECT name FROM sqlite_master WHERE type = 'table'");
        if (tables.Contains(BackupManifestTable))
        {
            throw new UserFacingException(
                $"{Location} is a backup, and was left untouched. Restore it into a database with 'runcards restore'."
            );
        }

        if (tables.Count > 0 && !tables.Contains("schema_migrations"))
            throw new UserFacingException($"{Location} is another program's database, and was left untouched.");
    }

    public override async Task<DbConnection> Connect(CancellationToken cancellation)
    {
        var connection = new SqliteConnection(_connectionString);
        await connection.OpenAsync(cancellation);
        return connection;
    }

    public override async Task<DbTransaction> Begin(
        DbConnection connection,
        bool writes,
        CancellationToken cancellation
    )
    {
        if (writes)
            await connection.ExecuteAsync("PRAGMA synchronous = FULL");
        return ((SqliteConnection)connection).BeginTransaction(deferred: !writes);
    }

    public override Task RunEach(
        DbTransaction transaction,
        string sql,
        string[] names,
        IEnumerable<object?[]> rows,
        CancellationToken cancellation
    )
    {
        var connection = (SqliteConnection)transaction.Connection!;
        using var command = new SqliteCommand(sql, connection, (SqliteTransaction)transaction);
        var parameters = Array.ConvertAll(names, name => command.Parameters.AddWithValue("@" + name, DBNull.Value));
        foreach (var row in rows)
        {
            for (var column = 0; column < row.Length; column++)
                parameters[column].Value = row[column] ?? DBNull.Value;
            command.ExecuteNonQuery();
        }

        return Task.CompletedTask;
    }

    // One prepared statement, on a connection that stays open.
    public override ValueTask<long> NewestEvent()
    {
        lock (_pollLock)
        {
            _pollCommand ??= new SqliteCommand(NewestEventSql, new SqliteConnection(_connectionString));
            _pollCommand.Connection!.Open();
            return ValueTask.FromResult((long)_pollCommand.ExecuteScalar()!);
        }
    }

    // SQLite cannot switch a trigger off, so they are dropped and made again.
    public override async Task EmptyTables(Session db, IEnumerable<string> tables)
    {
        var triggers = await db.All<Trigger>("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'");
        var drops = triggers.Select(trigger => $"DROP TRIGGER \"{trigger.Name}\"");
        var deletes = tables.Select(table => $"DELETE FROM {table}");
        var creates = triggers.Select(trigger => trigger.Sql);
        await db.Run(string.Join(";\n", [.. drops, .. deletes, .. creates]));
    }

    public override Task ApplyStoredSettings(DbConnection connection) =>
        connection.ExecuteAsync("PRAGMA journal_mode = WAL");

    /// <summary>Leaves no write-ahead log beside it, now or when it is next read.</summary>
    public async Task MakeOneFile()
    {
        await using var connection = await Connect(CancellationToken.None);
        await connection.ExecuteAsync("PRAGMA journal_mode = DELETE");
    }

    public override ValueTask DisposeAsync()
    {
        lock (_pollLock)
            _pollCommand?.Connection!.Dispose();

        using var connection = new SqliteConnection(_connectionString);
        SqliteConnection.ClearPool(connection);
        return ValueTask.CompletedTask;
    }

    private sealed record Trigger
    {
        public required string Name { get; init; }
        public required string Sql { get; init; }
    }
}
