using System.Data.Common;
using Dapper;

namespace MajorOps.RunCards.Server.Platform.Storage;

/// <summary>
/// One transaction, begun at its first statement. Without <see cref="Commit"/> it leaves nothing behind.
/// All the stores of a request, or of one step of background work, share it.
/// </summary>
internal sealed class Session(Database database) : ITransaction, IAsyncDisposable
{
    private static readonly TimeSpan WriteLockTimeout = TimeSpan.FromSeconds(15);

    private bool _isOpen;
    private bool _writes;
    private CancellationToken _cancellation;
    private DbConnection? _connection;
    private DbTransaction? _transaction;
    private bool _holdsWriteLock;
    private DateTimeOffset? _now;

    public DateTimeOffset Now => _now ??= database.Clock.GetUtcNow().ToStoredPrecision();

    public bool IsQuiet { get; set; }

    public int Statements { get; private set; }

    public void Open(bool writes, CancellationToken cancellation)
    {
        _isOpen = true;
        _writes = writes;
        _cancellation = cancellation;
    }

    public string NewId() => SortableId.Create(Now);

    /// <summary>
    /// SQL for the texts in a parameter that holds a JSON list.
    /// Unlike a list of parameters, it is one statement for any number.
    /// </summary>
    public string Each(string parameter) => database.Dialect.Each(parameter);

    public async Task<List<T>> All<T>(string sql, object? arguments = null)
    {
        var connection = await BeginStatement();
        var rows = await connection.QueryAsync<T>(Command(sql, arguments));
        return rows.AsList();
    }

    /// <summary>The first row, or the default when there is none.</summary>
    public async Task<T?> One<T>(string sql, object? arguments = null)
    {
        var connection = await BeginStatement();
        return await connection.QueryFirstOrDefaultAsync<T>(Command(sql, arguments));
    }

    /// <summary>Returns the number of rows changed.</summary>
    public async Task<int> Run(string sql, object? arguments = null)
    {
        if (!_writes)
            throw new InvalidOperationException("This session only reads.");

        var connection = await BeginStatement();
        return await connection.ExecuteAsync(Command(sql, arguments));
    }

    /// <summary>
    /// One statement for many rows of plain values. It is prepared once, which is most of what a small write costs.
    /// </summary>
    public async Task RunEach(string sql, string[] names, IEnumerable<object?[]> rows)
    {
        await BeginStatement();
        await database.Dialect.RunEach(_transaction!, sql, names, rows, _cancellation);
    }

    /// <summary>Adds a record whose settable properties are the table's columns.</summary>
    public async Task<T> Insert<T>(string table, T row)
    {
        await Run(RowMapping<T>.InsertSql(table), RowMapping<T>.ToParameters(row));
        return row;
    }

    /// <summary>Adds the row, or replaces the one with its id.</summary>
    public async Task<T> Upsert<T>(string table, T row)
    {
        await Run(RowMapping<T>.UpsertSql(table), RowMapping<T>.ToParameters(row));
        return row;
    }

    /// <summary>As <see cref="Upsert"/>, with one prepared statement for them all.</summary>
    public Task UpsertAll<T>(string table, IEnumerable<T> rows) =>
        RunEach(RowMapping<T>.UpsertSql(table), RowMapping<T>.PropertyNames, rows.Select(RowMapping<T>.ToValues));

    /// <summary>Rows as plain values, one at a time, for more than would fit in memory.</summary>
    public async IAsyncEnumerable<object?[]> Stream(string sql)
    {
        var connection = await BeginStatement();
        await using var reader = await connection.ExecuteReaderAsync(Command(sql, arguments: null));
        while (await reader.ReadAsync(_cancellation))
        {
            var row = new object?[reader.FieldCount];
            for (var column = 0; column < row.Length; column++)
                row[column] = reader.IsDBNull(column) ? null : reader.GetValue(column);
            yield return row;
        }
    }

    public async Task Commit()
    {
        if (_transaction is null)
            return;

        await _transaction.CommitAsync(CancellationToken.None);
        if (_writes)
            database.NotifyCommitted();
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            // Closing a connection rolls back what it has not committed.
            if (_connection is not null)
                await _connection.DisposeAsync();
        }
        finally
        {
            if (_holdsWriteLock)
                database.WriteLock.Release();
            _holdsWriteLock = false;
            _connection = null;
            _transaction = null;
        }
    }

    private CommandDefinition Command(string sql, object? arguments) =>
        new(sql, arguments, _transaction, cancellationToken: _cancellation);

    private async Task<DbConnection> BeginStatement()
    {
        if (!_isOpen)
            throw new InvalidOperationException("There is no transaction here. Use a TransactionRunner.");

        if (_connection is null)
        {
            if (_writes && !_holdsWriteLock)
                await TakeWriteLock();
            _connection = await database.Dialect.Connect(_cancellation);
            _transaction = await database.Dialect.Begin(_connection, _writes, _cancellation);
        }

        Statements++;
        return _connection;
    }

    private async Task TakeWriteLock()
    {
        _holdsWriteLock = await database.WriteLock.WaitAsync(WriteLockTimeout, _cancellation);
        if (!_holdsWriteLock)
            throw new DatabaseBusyException();
    }
}
