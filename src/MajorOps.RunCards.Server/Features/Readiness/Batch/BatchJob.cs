using MajorOps.RunCards.Readiness;
using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>
/// Runs other modules' steps, marks stale cards and scores each agency.
/// It holds the writers' lock only to store its results, and running it twice changes nothing.
/// </summary>
internal sealed class BatchJob(
    IEnumerable<IBatchStep> steps,
    AgencySync sync,
    RepositoryFiles files,
    TransactionRunner<EvidenceStore> readRunner,
    TransactionRunner<BatchWriter> writeRunner
)
{
    /// <summary>Its name in the table of schedules.</summary>
    public const string Name = "batch";

    /// <summary>The type of the event that ends each run but a trial.</summary>
    public const string RanEvent = "batch.ran";

    /// <summary>Reads the checkout first, so that the scores are of the cards as they are now.</summary>
    public async Task<BatchResult> SyncAndRun(CancellationToken cancellation)
    {
        await sync.Run(pull: false, force: false, cancellation);
        return await Run(trialAt: null, cancellation);
    }

    /// <summary>
    /// With <paramref name="trialAt"/>, the run is on a made-up clock:
    /// it announces nothing, and the next ordinary run undoes it.
    /// </summary>
    public async Task<BatchResult> Run(DateTimeOffset? trialAt, CancellationToken cancellation)
    {
        var staleAfterDays = files.Settings.StaleAfterDays;
        var stepReads = 0;
        foreach (var step in steps)
            stepReads += await step.Run(cancellation);

        var evidence = await readRunner.Read(store => store.Read(trialAt), cancellation);
        var scored = evidence.Agencies.ConvertAll(row => Score(row, evidence, staleAfterDays));

        var run = new BatchRun(evidence.Now, staleAfterDays, scored, IsTrial: trialAt is not null);
        var marked = await writeRunner.Write(writer => writer.Save(run), cancellation);
        return new BatchResult(evidence.Now, scored.Count, marked.Stale, marked.Active, evidence.Reads + stepReads);
    }

    private static ScoredAgency Score(AgencyRow row, Evidence evidence, int staleAfterDays)
    {
        var now = evidence.Now;
        var agency = row.ToAgency(staleAfterDays, now);
        var facts = new ReadinessFactsBuilder(evidence, row.Id, agency).Build();
        return new ScoredAgency(row, agency.Age.IsStale(now), ReadinessFormula.Evaluate(facts, now));
    }
}
