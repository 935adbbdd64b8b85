using System.Data;
using System.Data.Common;
using Dapper;
using Microsoft.AspNetCore.WebUtilities;
using Npgsql;

namespace MajorOps.RunCards.Server.Storage;

internal sealed class PostgresDialect : Dialect
{
    // "runcards" in ASCII: the one lock that all writers take.
    private const long WriterLock = 0x72756E6361726473;

    private readonly NpgsqlDataSource _source;

    // Apart from the pool, so that a busy server does not take its database to be away.
    private readonly NpgsqlDataSource _watch;
    private readonly Lock _asking = new();
    private Task<long> _asked = Task.FromResult(0L);
    private Task<long>? _askedNext;

    public PostgresDialect(string url)
    {
        if (
            !Uri.TryCreate(
                url.Replace("@/", "@localhost/").Replace(":///", "://localhost/"),
                UriKind.Absolute,
                out var uri
            )
        )
            throw new UsageException(
                "--db is not a valid URL. Write postgres://user:password@host:5432/database, with special characters %-escaped."
            );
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
            Timeout = 10,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        foreach (var (name, value) in QueryHelpers.ParseQuery(uri.Query))
        {
            try
            {
                // libpq's names, which is what hosted databases hand out.
                settings[
                    name switch
                    {
                        "user" => "Username",
                        "sslrootcert" => "Root Certificate",
                        "sslcert" => "SSL Certificate",
                        "connect_timeout" => "Timeout",
                        _ => name.Replace("_", ""),
                    }
                ] = name == "sslmode" ? value.ToString().Replace("-", "") : value.ToString();
            }
            catch (ArgumentException)
            {
                throw new UsageException($"The database URL's '{name}' is not known, or has a wrong value.");
            }
        }
        Place = $"postgres://{settings.Host}:{settings.Port}/{settings.Database}";
        _source = NpgsqlDataSource.Create(settings);
        (
            settings.MinPoolSize,
            settings.MaxPoolSize,
            settings.Timeout,
            settings.CommandTimeout,
            settings.CancellationTimeout,
            settings.NoResetOnClose
        ) = (0, 1, 3, 3, -1, true);
        _watch = NpgsqlDataSource.Create(settings);
    }

    public override string Name => "postgres";

    public override string Place { get; }

    public override string CountMigrationTables =>
        "SELECT COUNT(*) FROM pg_tables WHERE schemaname = current_schema() AND tablename = 'schema_migrations'";

    public override string Each(string parameter) => $"(SELECT json_array_elements_text(CAST({parameter} AS JSON)))";

    public override async Task<DbConnection> Connect(CancellationToken cancellation) =>
        await _source.OpenConnectionAsync(cancellation);

    public override async Task<DbTransaction> Begin(
        DbConnection connection,
        bool writes,
        CancellationToken cancellation
    )
    {
        var transaction = await connection.BeginTransactionAsync(
            writes ? IsolationLevel.ReadCommitted : IsolationLevel.RepeatableRead,
            cancellation
        );

        // A server that freezes, or is cut off, while it holds the lock must not hold up the others for long.
        if (writes)
            await connection.ExecuteAsync(
                new CommandDefinition(
                    $"SET LOCAL idle_in_transaction_session_timeout = '15s'; SELECT pg_advisory_xact_lock({WriterLock})",
                    transaction: transaction,
                    cancellationToken: cancellation
                )
            );
        return transaction;
    }

    // One round trip.
    public override async Task RunEach(
        DbTransaction transaction,
        string sql,
        string[] names,
        IEnumerable<object?[]> rows,
        CancellationToken cancellation
    )
    {
        await using var batch = new NpgsqlBatch(
            (NpgsqlConnection)transaction.Connection!,
            (NpgsqlTransaction)transaction
        );
        foreach (var row in rows)
        {
            batch.BatchCommands.Add(new(sql));
            batch
                .BatchCommands[^1]
                .Parameters.AddRange(
                    names.Zip(row, (name, value) => new NpgsqlParameter(name, value ?? DBNull.Value)).ToArray()
                );
        }
        if (batch.BatchCommands.Count > 0)
            await batch.ExecuteNonQueryAsync(cancellation);
    }

    // All who ask while one query is under way share the next, so each answer is newer than its question.
    public override ValueTask<long> NewestEvent()
    {
        lock (_asking)
            return new(_askedNext ??= AskAfter(_asked));
    }

    public override Task Empty(Session db, IEnumerable<string> tables) =>
        db.Run(
            string.Concat(
                tables.Select(table =>
                    $"ALTER TABLE {table} DISABLE TRIGGER USER; DELETE FROM {table}; ALTER TABLE {table} ENABLE TRIGGER USER;"
                )
            )
        );

    public override Task AllowLongPauses(Session db) => db.Run("SET LOCAL idle_in_transaction_session_timeout = 0");

    public override async ValueTask DisposeAsync()
    {
        await _watch.DisposeAsync();
        await _source.DisposeAsync();
    }

    private async Task<long> AskAfter(Task before)
    {
        await before.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        lock (_asking)
            (_asked, _askedNext) = (_askedNext!, null);
        await using var command = _watch.CreateCommand(EventLog.Newest);
        return (long)(await command.ExecuteScalarAsync())!;
    }
}
