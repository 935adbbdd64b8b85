using System.Data;
using System.Data.Common;
using Dapper;
using Npgsql;

namespace MajorOps.RunCards.Server.Platform.Storage;

internal sealed class PostgresDialect : Dialect
{
    // "runcards" in ASCII: the one lock that all writers take.
    private const long WriteLockId = 0x72756E6361726473;

    // A server that freezes, or is cut off, while it holds the lock must not hold up the others for long.
    private static readonly string TakeWriteLockSql = $"""
        SET LOCAL idle_in_transaction_session_timeout = '15s';
        SELECT pg_advisory_xact_lock({WriteLockId})
        """;

    private readonly NpgsqlDataSource _pool;

    // Apart from the pool, so that a busy server does not take its database to be away.
    private readonly NpgsqlDataSource _pollConnection;
    private readonly Lock _pollLock = new();
    private Task<long> _runningPoll = Task.FromResult(0L);
    private Task<long>? _nextPoll;

    public PostgresDialect(string url)
    {
        var settings = PostgresUrl.Parse(url);
        Location = $"postgres://{settings.Host}:{settings.Port}/{settings.Database}";
        _pool = NpgsqlDataSource.Create(settings);

        settings.MinPoolSize = 0;
        settings.MaxPoolSize = 1;
        settings.Timeout = 3;
        settings.CommandTimeout = 3;
        settings.CancellationTimeout = -1;
        settings.NoResetOnClose = true;
        _pollConnection = NpgsqlDataSource.Create(settings);
    }

    public override string Name => "postgres";

    public override string Location { get; }

    public override string CountMigrationTablesSql =>
        "SELECT COUNT(*) FROM pg_tables WHERE schemaname = current_schema() AND tablename = 'schema_migrations'";

    public override string Each(string parameter) => $"(SELECT json_array_elements_text(CAST({parameter} AS JSON)))";

    public override async Task<DbConnection> Connect(CancellationToken cancellation) =>
        await _pool.OpenConnectionAsync(cancellation);

    public override async Task<DbTransaction> Begin(
        DbConnection connection,
        bool writes,
        CancellationToken cancellation
    )
    {
        if (!writes)
            return await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);

        var transaction = await connection.BeginTransactionAsync(IsolationLevel.ReadCommitted, cancellation);
        var takeLock = new CommandDefinition(
            TakeWriteLockSql,
            transaction: transaction,
            cancellationToken: cancellation
        );
        await connection.ExecuteAsync(takeLock);
        return transaction;
    }

    // A batch is one round trip.
    public override async Task RunEach(
        DbTransaction transaction,
        string sql,
        string[] names,
        IEnumerable<object?[]> rows,
        CancellationToken cancellation
    )
    {
        var connection = (NpgsqlConnection)transaction.Connection!;
        await using var batch = new NpgsqlBatch(connection, (NpgsqlTransaction)transaction);
        foreach (var row in rows)
        {
            var command = new NpgsqlBatchCommand(sql);
            foreach (var (name, value) in names.Zip(row))
                command.Parameters.Add(new NpgsqlParameter(name, value ?? DBNull.Value));
            batch.BatchCommands.Add(command);
        }

        if (batch.BatchCommands.Count > 0)
            await batch.ExecuteNonQueryAsync(cancellation);
    }

    // All who ask while one query is under way share the next, so each answer is newer than its question.
    public override ValueTask<long> NewestEvent()
    {
        lock (_pollLock)
        {
            _nextPoll ??= PollAfter(_runningPoll);
            return new ValueTask<long>(_nextPoll);
        }
    }

    public override Task EmptyTables(Session db, IEnumerable<string> tables)
    {
        var statements = tables.Select(table =>
            $"""
                ALTER TABLE {table} DISABLE TRIGGER USER;
                DELETE FROM {table};
                ALTER TABLE {table} ENABLE TRIGGER USER;
                """
        );
        return db.Run(string.Concat(statements));
    }

    public override Task AllowLongPauses(Session db) => db.Run("SET LOCAL idle_in_transaction_session_timeout = 0");

    public override async ValueTask DisposeAsync()
    {
        await _pollConnection.DisposeAsync();
        await _pool.DisposeAsync();
    }

    private async Task<long> PollAfter(Task previous)
    {
        await previous.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        lock (_pollLock)
        {
            _runningPoll = _nextPoll!;
            _nextPoll = null;
        }

        await using var command = _pollConnection.CreateCommand(NewestEventSql);
        var newest = await command.ExecuteScalarAsync();
        return (long)newest!;
    }
}
