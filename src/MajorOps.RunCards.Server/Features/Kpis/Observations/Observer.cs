using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Kpis;

internal sealed record ObservationChanges(List<Measurement> Gone, List<Measurement> NewOrChanged, int Reads);

/// <summary>Measures every incident and page, and compares that with what is stored.</summary>
internal sealed class Observer(
    MeasuredIncidentStore record,
    ObservationStore observations,
    RepositoryFiles files,
    ITransaction transaction
)
{
    private const string WholeIncident = "";

    public async Task<ObservationChanges> FindChanges()
    {
        List<Measurement> measured = [.. await MeasureIncidents(), .. await MeasurePages()];
        var stored = await observations.ListAll();

        var measuredKeys = measured.Select(measurement => measurement.Key).ToHashSet();
        var gone = stored.FindAll(measurement => !measuredKeys.Contains(measurement.Key));
        return new ObservationChanges(gone, [.. measured.Except(stored)], transaction.Statements);
    }

    private static Measurement InMinutes(string incidentId, string kpiSlug, string subject, TimeRange span)
    {
        var end = span.To.ToUnixTimeMilliseconds();

        // Two clocks can put an answer a moment before its page.
        var milliseconds = Math.Max(0, end - span.From.ToUnixTimeMilliseconds());
        return new Measurement(incidentId, kpiSlug, subject, end, milliseconds / 60_000.0, "minutes");
    }

    private async Task<List<Measurement>> MeasureIncidents()
    {
        var lifecycle = files.Lifecycle;
        var timesBetweenMarks = lifecycle.Kpis.Where(kpi => kpi.From is not null).ToList();
        var milestones = await record.ListMilestonesByIncident();

        var measurements = new List<Measurement>();
        foreach (var (incident, marks) in await record.ListNotOverBefore(DateTimeOffset.UnixEpoch, lifecycle))
        {
            foreach (var kpi in timesBetweenMarks)
            {
                if (marks.Span(kpi) is { } span)
                    measurements.Add(InMinutes(incident.Id, kpi.Slug, WholeIncident, span));
            }

            if (UpdateCadence.Measure(incident, [.. milestones[incident.Id]], transaction.Now) is { } cadence)
                measurements.Add(cadence);
        }

        return measurements;
    }

    private async Task<List<Measurement>> MeasurePages()
    {
        var measurements = new List<Measurement>();
        foreach (var page in await record.ListPages())
        {
            AddTimeUntil(page.AcknowledgedAt, KpiDefinition.PageToAck, page);
            AddTimeUntil(page.ArrivedAt, KpiDefinition.PageToBridge, page);
        }

        return measurements;

        void AddTimeUntil(DateTimeOffset? end, string kpiSlug, PageTimes page)
        {
            if (end is not null)
                measurements.Add(InMinutes(page.IncidentId, kpiSlug, page.Id, new TimeRange(page.PagedAt, end.Value)));
        }
    }
}
