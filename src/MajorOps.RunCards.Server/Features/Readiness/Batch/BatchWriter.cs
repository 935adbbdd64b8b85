using MajorOps.RunCards.Server.Features.Alerts;
using MajorOps.RunCards.Server.Features.Cards;
using MajorOps.RunCards.Server.Features.Reviews;

namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>Stores a run of the batch job, and does the housekeeping that follows each ordinary run.</summary>
internal sealed class BatchWriter(
    StaleCardMarker staleCards,
    ScoreStore scores,
    AgencyStore agencies,
    ScheduleStore schedules,
    ReviewDeadlines reviewDeadlines,
    PayloadStore payloads,
    EventLog events
)
{
    public async Task<MarkedCards> Save(BatchRun run)
    {
        var marked = await staleCards.Mark(run);
        await SaveScores(run);
        await schedules.RecordRun(BatchJob.Name);
        if (run.IsTrial)
            return marked;

        await reviewDeadlines.RecordOverdue();
        await payloads.DeleteOld();
        await events.Record(BatchJob.RanEvent, subject: "", actor: null);
        return marked;
    }

    private async Task SaveScores(BatchRun run)
    {
        if (!run.IsTrial)
            await scores.DeleteTrialHistory();

        await scores.Save(run.Agencies, run.ComputedAt, run.IsTrial);
        await agencies.SaveScores(run.Agencies.ToDictionary(agency => agency.Row.Id, agency => agency.Score.Score));
        await events.Record("readiness.computed", ScoreStore.FormatDay(run.ComputedAt), actor: null);
    }
}
