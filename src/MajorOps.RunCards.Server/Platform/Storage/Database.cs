using System.Data.Common;
using System.Net.Sockets;

namespace MajorOps.RunCards.Server.Platform.Storage;

/// <summary>
/// An open, migrated database. Writers take turns, which makes each change's checks, and the order of events, exact.
/// </summary>
internal sealed class Database : IAsyncDisposable
{
    public const string DefaultFile = "runcards.db";

    static Database() => ColumnTypes.Register();

    private Database(Dialect dialect, TimeProvider clock)
    {
        Dialect = dialect;
        Clock = clock;
    }

    /// <summary>Raised after this process commits a write. Other processes' writes are found by polling.</summary>
    public event Action? Committed;

    public Dialect Dialect { get; }

    public TimeProvider Clock { get; }

    /// <summary>This process's writers queue here, not on a connection.</summary>
    public SemaphoreSlim WriteLock { get; } = new(1);

    /// <summary>A <paramref name="format"/> stops the migrations there: 0 changes nothing.</summary>
    public static async Task<Database> Open(string target, TimeProvider clock, int? format = null)
    {
        var database = new Database(Dialect.For(target), clock);
        try
        {
            await Migrations.Apply(database, format ?? Migrations.Latest);
            return database;
        }
        catch (Exception failure)
        {
            await database.DisposeAsync();
            if (failure is not (DbException or SocketException))
                throw;

            var cause = failure.Message.Split('\n')[0];
            throw new UserFacingException($"The database at {database.Dialect.Location} cannot be used: {cause}");
        }
    }

    public void NotifyCommitted() => Committed?.Invoke();

    /// <summary>For migrations and backups. Features use <see cref="TransactionRunner{TService}"/>.</summary>
    public async Task<T> Read<T>(Func<Session, Task<T>> work, CancellationToken cancellation = default)
    {
        await using var session = new Session(this);
        session.Open(writes: false, cancellation);
        return await work(session);
    }

    public async Task<T> Write<T>(Func<Session, Task<T>> work, CancellationToken cancellation = default)
    {
        await using var session = new Session(this);
        session.Open(writes: true, cancellation);
        var result = await work(session);
        await session.Commit();
        return result;
    }

    public Task Write(Func<Session, Task> work, CancellationToken cancellation = default) =>
        Write(
            async db =>
            {
                await work(db);
                return true;
            },
            cancellation
        );

    public ValueTask DisposeAsync() => Dialect.DisposeAsync();
}
