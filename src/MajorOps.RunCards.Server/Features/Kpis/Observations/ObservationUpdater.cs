using MajorOps.RunCards.Server.Features.Readiness;

namespace MajorOps.RunCards.Server.Features.Kpis;

/// <summary>
/// Works every observation out afresh and stores the difference, so a corrected time is followed and a second run
/// changes nothing.
/// </summary>
internal sealed class ObservationUpdater(
    TransactionRunner<Observer> readRunner,
    TransactionRunner<ObservationStore> writeRunner
) : IBatchStep
{
    // Other writers get their turn between these.
    private const int RowsPerWrite = 1000;

    public async Task<int> Run(CancellationToken cancellation)
    {
        var changes = await readRunner.Read(observer => observer.FindChanges(), cancellation);
        foreach (var gone in changes.Gone.Chunk(RowsPerWrite))
            await writeRunner.Write(store => store.Delete(gone), cancellation);
        foreach (var changed in changes.NewOrChanged.Chunk(RowsPerWrite))
            await writeRunner.Write(store => store.Save(changed), cancellation);
        return changes.Reads;
    }
}
