using System.Threading.Channels;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>Stores incoming payloads. Those that come together share one commit.</summary>
internal sealed class IntakeWriter(TransactionRunner<PayloadStore> runner) : BackgroundService
{
    private const int MaxPerCommit = 256;

    private readonly Channel<PendingWrite> _queue = Channel.CreateBounded<PendingWrite>(4 * MaxPerCommit);

    /// <summary>Returns the payload's id, once it is on disk.</summary>
    public async Task<string> Store(StoredPayload payload, CancellationToken cancellation)
    {
        var storedId = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        await _queue.Writer.WriteAsync(new PendingWrite(payload, storedId), cancellation);
        return await storedId.Task.WaitAsync(cancellation);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var stop = stoppingToken.Register(() => _queue.Writer.TryComplete());
        while (await _queue.Reader.WaitToReadAsync(CancellationToken.None))
            await CommitGroup();
    }

    private async Task CommitGroup()
    {
        var group = new List<PendingWrite>();
        try
        {
            var stored = await runner.Write(store => store.Add(TakeLazily(group)), CancellationToken.None);
            foreach (var (index, payload) in stored.Index())
                group[index].StoredId.SetResult(payload.Id);
        }
        catch (Exception e)
        {
            // The write may have failed before it took any.
            Fill(group);
            foreach (var pending in group)
                pending.StoredId.SetException(e);
        }
    }

    // The store reads this only once it has the write lock, so all that came while it waited share the commit.
    private IEnumerable<StoredPayload> TakeLazily(List<PendingWrite> group)
    {
        Fill(group);
        foreach (var pending in group)
            yield return pending.Payload;
    }

    private void Fill(List<PendingWrite> group)
    {
        while (group.Count < MaxPerCommit && _queue.Reader.TryRead(out var next))
            group.Add(next);
    }

    private sealed record PendingWrite(StoredPayload Payload, TaskCompletionSource<string> StoredId);
}
