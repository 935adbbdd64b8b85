using System.Data.Common;
using Dapper;

namespace MajorOps.RunCards.Server.Storage;

/// <summary>One transaction, begun at its first statement. Without <see cref="Commit"/> it leaves nothing behind.</summary>
internal sealed class Session(Database database, bool writes, CancellationToken cancellation) : IAsyncDisposable
{
    private static readonly Lock IdGate = new();
    private static Ulid _lastId;

    private DbConnection? _connection;
    private DbTransaction? _transaction;
    private bool _hasTurn;
    private DateTimeOffset? _now;

    /// <summary>One instant for the whole change, to the millisecond that is stored.</summary>
    public DateTimeOffset Now => _now ??= DateTimeOffset.FromUnixTimeMilliseconds(database.Clock.GetUtcNow().ToUnixTimeMilliseconds());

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
        lock (IdGate)
        {
            var id = Ulid.NewUlid(Now);
            if (id.Time == _lastId.Time)
            {
                var bytes = _lastId.ToByteArray();
                for (var at = bytes.Length - 1; ++bytes[at] == 0; at--)
                    continue;
                id = new Ulid(bytes);
            }
            return (_lastId = id).ToString();
        }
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
            {
                await database.Turn.WaitAsync(cancellation);
                _hasTurn = true;
            }
            _connection = await database.Dialect.Connect(cancellation);
            _transaction = await database.Dialect.Begin(_connection, writes, cancellation);
        }
        Statements++;
        return new CommandDefinition(sql, arguments, _transaction, cancellationToken: cancellation);
    }
}
