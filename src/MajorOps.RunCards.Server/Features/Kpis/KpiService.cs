using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Server.Features.Readiness;

namespace MajorOps.RunCards.Server.Features.Kpis;

internal sealed class KpiService(
    KpiQueryParser queries,
    MeasuredIncidentStore measured,
    ObservationStore observations,
    KpiReportStore reports,
    IncidentReader incidents,
    ScheduleStore schedules,
    RepositoryFiles files,
    ITransaction transaction
)
{
    /// <summary>The KPIs that the caller may see. To leaders, only those marked <c>exec</c> are public.</summary>
    public List<KpiDefinition> List(Caller caller) =>
        [.. files.Lifecycle.Kpis.Where(kpi => caller.MaySee(VisibilityOf(kpi)))];

    public async Task<List<KpiObservation>> ListObservations(string incidentIdOrKey, Caller caller)
    {
        var visibleSlugs = List(caller).Select(kpi => kpi.Slug).ToHashSet();
        var incident = await incidents.Get(incidentIdOrKey);
        var all = await observations.List(incident.Id);
        return all.FindAll(observation => visibleSlugs.Contains(observation.KpiSlug));
    }

    /// <summary><paramref name="listsIncidents"/> gives each incident a group, unless the filter names others.</summary>
    public async Task<KpiReport> Report(KpiFilter filter, Caller caller, bool listsIncidents)
    {
        var query = await queries.Parse(filter, listsIncidents);
        if (!caller.MaySee(Visibility.Internal))
            query = query with { By = [.. query.By.Where(by => by != Breakdown.Team)] };

        var reported = await ListReported(query);
        var computedAt = await schedules.LastRun(BatchJob.Name);
        return new KpiReportBuilder(List(caller), query, reported).Build(computedAt);
    }

    private static Visibility VisibilityOf(KpiDefinition kpi) =>
        kpi.Visibility == KpiVisibility.Exec ? Visibility.Public : Visibility.Internal;

    private async Task<List<ReportedIncident>> ListReported(KpiQuery query)
    {
        var lifecycle = files.Lifecycle;
        var impactKpi = lifecycle.FindKpi(lifecycle.HealthinessBy)!;
        var valuesByIncident = await reports.ListValuesByIncident(query.Period);
        var agenciesByIncident = await reports.ListAgenciesByIncident(query.Period.From);

        var reported = new List<ReportedIncident>();
        foreach (var (incident, marks) in await measured.ListNotOverBefore(query.Period.From, lifecycle))
        {
            var agencies = agenciesByIncident[incident.Id].ToList();
            var hasSeverity = query.Severity is null || query.Severity == incident.Severity;
            var usedAgency = query.AgencyId is null || agencies.Exists(agency => agency.Id == query.AgencyId);
            if (!hasSeverity || !usedAgency)
                continue;

            // Impact ends at its mark, else at resolution, and otherwise is still going on.
            var impactEnd = marks[impactKpi.To!] ?? incident.ResolvedAt ?? transaction.Now;
            var impact = new TimeRange(marks.StartOf(impactKpi) ?? impactEnd, impactEnd);
            reported.Add(new ReportedIncident(incident, impact, agencies, [.. valuesByIncident[incident.Id]]));
        }

        return reported;
    }
}
