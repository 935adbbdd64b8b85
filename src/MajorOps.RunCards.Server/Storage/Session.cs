using System.Data.Common;
using Dapper;

namespace MajorOps.RunCards.Server.Storage;

/// <summary>One transaction, begun at its first statement. Without <see cref="Commit"/> it leaves nothing behind.</summary>
internal sealed class Session(Database database, bool writes, CancellationToken cancellation) : IAsyncDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(15);
    private static long _idsMade;

    private DbConnection? _connection;
    private DbTransaction? _transaction;
    private bool _hasTurn;
    private DateTimeOffset? _now;

    /// <summary>One instant for the whole change, to the millisecond that is stored.</summary>
    public DateTimeOffset Now =>
        _now ??= DateTimeOffset.FromUnixTimeMilliseconds(database.Clock.GetUtcNow().ToUnixTimeMilliseconds());

    /// <summary>While set, the events that it records send no message.</summary>
    public bool IsQuiet { get; set; }

    /// <summary>How many statements it has run.</summary>
    public int Statements { get; private set; }

    /// <summary>SQL for the texts in a parameter that holds a JSON list. Unlike a list of parameters, it is one statement for any number.</summary>
    public string Each(string parameter) => database.Dialect.Each(parameter);

    /// <summary>Gives an endpoint its request's transaction.</summary>
    public static ValueTask<Session?> BindAsync(HttpContext http) => ValueTask.FromResult(http.Features.Get<Session>());

    /// <summary>Ids made in one millisecond still sort in the order of their making.</summary>
    public string NewId()
    {
        // Five bytes of a count, then five of chance.
        Span<byte> rest = stackalloc byte[10];
        System.Buffers.Binary.BinaryPrimitives.WriteInt64BigEndian(rest, Interlocked.Increment(ref _idsMade) << 24);
        Random.Shared.NextBytes(rest[5..]);
        return Ulid.NewUlid(Now, rest).ToString();
    }

    public async Task<List<T>> All<T>(string sql, object? arguments = null)
    {
        var command = await Command(sql, arguments);
        return (await _connection!.QueryAsync<T>(command)).AsList();
    }

    public async Task<T?> One<T>(string sql, object? arguments = null)
    {
        var command = await Command(sql, arguments);
        return await _connection!.QueryFirstOrDefaultAsync<T>(command);
    }

    /// <summary>Returns the number of rows changed.</summary>
    public async Task<int> Run(string sql, object? arguments = null)
    {
        if (!writes)
            throw new InvalidOperationException("This session only reads.");
        var command = await Command(sql, arguments);
        return await _connection!.ExecuteAsync(command);
    }

    /// <summary>One statement for many rows of plain values. It is prepared once, which is most of what a small write costs.</summary>
    public async Task RunEach(string sql, string[] names, IEnumerable<object?[]> rows)
    {
        await Command(sql, null);
        await database.Dialect.RunEach(_transaction!, sql, names, rows, cancellation);
    }

    /// <summary>Rows as plain values, one at a time, for more than would fit in memory.</summary>
    public async IAsyncEnumerable<object?[]> Stream(string sql)
    {
        var command = await Command(sql, null);
        await using var reader = await _connection!.ExecuteReaderAsync(command);
        while (await reader.ReadAsync(cancellation))
            yield return
            [
                .. Enumerable
                    .Range(0, reader.FieldCount)
                    .Select(at => reader.IsDBNull(at) ? null : reader.GetValue(at)),
            ];
    }

    public async Task Commit()
    {
        if (_transaction is null)
            return;
        await _transaction.CommitAsync(CancellationToken.None);
        if (writes)
            database.NotifyCommitted();
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            // Closing a connection rolls back what it has not committed.
            await (_connection?.DisposeAsync() ?? ValueTask.CompletedTask);
        }
        finally
        {
            if (_hasTurn)
                database.Turn.Release();
            (_connection, _transaction, _hasTurn) = (null, null, false);
        }
    }

    private async Task<CommandDefinition> Command(string sql, object? arguments)
    {
        if (_connection is null)
        {
            if (writes && !_hasTurn)
                _hasTurn = await database.Turn.WaitAsync(LongestWait, cancellation)
                    ? true
                    : throw new DatabaseBusyException();
            _connection = await database.Dialect.Connect(cancellation);
            _transaction = await database.Dialect.Begin(_connection, writes, cancellation);
        }
        Statements++;
        return new CommandDefinition(sql, arguments, _transaction, cancellationToken: cancellation);
    }
}
