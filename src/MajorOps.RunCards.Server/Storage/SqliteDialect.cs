using System.Data.Common;
using Dapper;
using Microsoft.Data.Sqlite;

namespace MajorOps.RunCards.Server.Storage;

internal sealed class SqliteDialect : Dialect
{
    private readonly string _connection;
    private readonly Lock _asking = new();
    private SqliteCommand? _newest;

    public SqliteDialect(string path)
    {
        Place = Path.GetFullPath(path);
        if (Directory.Exists(Place))
            throw new UsageException($"{Place} is a folder. Give --db a file.");
        _connection = new SqliteConnectionStringBuilder
        {
            DataSource = Place,
            Mode = SqliteOpenMode.ReadWrite,
            ForeignKeys = true,
            DefaultTimeout = 15,
        }.ToString();
        if (File.Exists(Place))
            return;

        // It holds phone numbers and token hashes, so it is for its owner alone.
        Directory.CreateDirectory(Path.GetDirectoryName(Place)!);
        var options = new FileStreamOptions
        {
            Mode = FileMode.OpenOrCreate,
            Access = FileAccess.Write,
            Share = FileShare.ReadWrite,
        };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        new FileStream(Place, options).Dispose();
    }

    public override string Name => "sqlite";

    public override string Place { get; }

    public override string CountMigrationTables =>
        "SELECT COUNT(*) FROM sqlite_master WHERE name = 'schema_migrations'";

    /// <summary>The database, and what SQLite keeps beside it.</summary>
    public static IEnumerable<string> FilesOf(string path) => [path, path + "-wal", path + "-shm", path + "-journal"];

    public static void Move(string path, string to)
    {
        foreach (var (from, name) in FilesOf(path).Zip(FilesOf(to)).Where(pair => File.Exists(pair.First)))
            File.Move(from, name);
    }

    public static async Task<bool> IsDamaged(string path)
    {
        try
        {
            await using var dialect = new SqliteDialect(path);
            await using var connection = await dialect.Connect(CancellationToken.None);
            return await connection.ExecuteScalarAsync<string>("PRAGMA integrity_check(1)") != "ok";
        }
        catch (SqliteException e) when (e.SqliteErrorCode is 11 or 26)
        {
            return true;
        }
    }

    public override async Task RefuseStrangers(Session db)
    {
        var tables = await db.All<string>("SELECT name FROM sqlite_master WHERE type = 'table'");
        if (tables.Contains(Backups.Manifest))
            throw new RefusalException(
                $"{Place} is a backup, and was left untouched. Restore it into a database with 'runcards restore'."
            );
        if (tables.Count > 0 && !tables.Contains("schema_migrations"))
            throw new RefusalException($"{Place} is another program's database, and was left untouched.");
    }

    public override string Each(string parameter) => $"(SELECT value FROM json_each({parameter}))";

    public override async Task<DbConnection> Connect(CancellationToken cancellation)
    {
        var connection = new SqliteConnection(_connection);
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
        using var command = new SqliteCommand(
            sql,
            (SqliteConnection)transaction.Connection!,
            (SqliteTransaction)transaction
        );
        var parameters = Array.ConvertAll(names, name => command.Parameters.AddWithValue("@" + name, DBNull.Value));
        foreach (var row in rows)
        {
            for (var at = 0; at < row.Length; at++)
                parameters[at].Value = row[at] ?? DBNull.Value;
            command.ExecuteNonQuery();
        }
        return Task.CompletedTask;
    }

    public override ValueTask<long> NewestEvent()
    {
        lock (_asking)
        {
            _newest ??= new(EventLog.Newest, new(_connection));
            _newest.Connection!.Open();
            return new((long)_newest.ExecuteScalar()!);
        }
    }

    public override async Task Empty(Session db, IEnumerable<string> tables)
    {
        var triggers = await db.All<(string Name, string Sql)>(
            "SELECT name, sql FROM sqlite_master WHERE type = 'trigger'"
        );
        await db.Run(
            string.Join(
                ";\n",
                [
                    .. triggers.Select(it => $"DROP TRIGGER \"{it.Name}\""),
                    .. tables.Select(table => $"DELETE FROM {table}"),
                    .. triggers.Select(it => it.Sql),
                ]
            )
        );
    }

    public override Task Adopt(DbConnection connection) => connection.ExecuteAsync("PRAGMA journal_mode = WAL");

    /// <summary>Leaves no write-ahead log beside it, now or when it is next read.</summary>
    public async Task MakeOneFile()
    {
        await using var connection = await Connect(CancellationToken.None);
        await connection.ExecuteAsync("PRAGMA journal_mode = DELETE");
    }

    public override ValueTask DisposeAsync()
    {
        lock (_asking)
            _newest?.Connection!.Dispose();
        using var connection = new SqliteConnection(_connection);
        SqliteConnection.ClearPool(connection);
        return ValueTask.CompletedTask;
    }
}
