using MajorOps.RunCards.Readiness;
using MajorOps.RunCards.Server.Alerts;
using MajorOps.RunCards.Server.Reviews;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Readiness;

/// <summary>What a run of the batch job did.</summary>
/// <param name="ComputedAt">The instant that it scored for.</param>
/// <param name="Agencies">How many were scored.</param>
/// <param name="MarkedStale">Cards of any tier that it marked stale.</param>
/// <param name="MarkedActive">Cards that it marked active again.</param>
/// <param name="Reads">The queries that it read with.</param>
internal sealed record BatchResult(
    DateTimeOffset ComputedAt,
    int Agencies,
    int MarkedStale,
    int MarkedActive,
    int Reads
);

/// <summary>Observes KPIs, marks stale cards and scores each agency. It holds the writers' lock only to store its results, and running it twice changes nothing.</summary>
internal static class Batch
{
    public const string Job = "batch";

    /// <summary>With <paramref name="trialAt"/>, the run is on a made-up clock: it announces nothing, and the next ordinary run undoes it.</summary>
    public static async Task<BatchResult> Run(
        Database database,
        Catalogs.Settings settings,
        DateTimeOffset? trialAt,
        CancellationToken cancellation
    )
    {
        var (staleAfterDays, kpiReads) = (
            settings.StaleAfterDays,
            await Kpis.Observations.Update(database, settings.Lifecycle, cancellation)
        );
        var (evidence, reads) = await database.Read(
            async db => (await Evidence.Read(db, trialAt ?? db.Now), db.Statements),
            cancellation
        );
        var now = evidence.Now;
        var scored = evidence.Agencies.ConvertAll(row =>
        {
            var agency = row.ToAgency(staleAfterDays, now);
            return new ScoredAgency(
                row,
                agency.Age.IsStale(now),
                ReadinessFormula.Evaluate(evidence.Of(row.Id, agency), now)
            );
        });

        return await database.Write(
            async db =>
            {
                var (stale, active) = await db.MarkStaleCards(
                    now.AddDays(-staleAfterDays),
                    isTrial: trialAt is not null
                );
                var flipped = await db.MarkStaleAgencies(scored, isTrial: trialAt is not null);
                await db.SaveScores(scored, now, isTrial: trialAt is not null);
                await db.NoteRun(Job);
                if (trialAt is null)
                {
                    await db.NoteOverdueReviews();
                    await db.ForgetOldPayloads();
                    await db.Record(Messages.Router.BatchRan, "", null);
                }
                return new BatchResult(
                    now,
                    scored.Count,
                    stale + flipped.Count(agency => agency.IsStale),
                    active + flipped.Count(agency => !agency.IsStale),
                    reads + kpiReads
                );
            },
            cancellation
        );
    }
}
