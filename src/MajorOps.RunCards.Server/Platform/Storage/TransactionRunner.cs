namespace MajorOps.RunCards.Server.Platform.Storage;

/// <summary>
/// Runs a scoped service in a transaction of its own. It is for work that has no request's transaction, or must not
/// hold one while it waits: background loops, streams and the command line.
/// </summary>
internal sealed class TransactionRunner<TService>(IServiceScopeFactory scopes)
    where TService : notnull
{
    public Task<T> Read<T>(Func<TService, Task<T>> work, CancellationToken cancellation = default) =>
        Run(work, writes: false, cancellation);

    public Task<T> Write<T>(Func<TService, Task<T>> work, CancellationToken cancellation = default) =>
        Run(work, writes: true, cancellation);

    public Task Write(Func<TService, Task> work, CancellationToken cancellation = default) =>
        Write(
            async service =>
            {
                await work(service);
                return true;
            },
            cancellation
        );

    private async Task<T> Run<T>(Func<TService, Task<T>> work, bool writes, CancellationToken cancellation)
    {
        await using var scope = scopes.CreateAsyncScope();
        var session = scope.ServiceProvider.GetRequiredService<Session>();
        session.Open(writes, cancellation);

        var result = await work(scope.ServiceProvider.GetRequiredService<TService>());
        if (writes)
            await session.Commit();
        return result;
    }
}
