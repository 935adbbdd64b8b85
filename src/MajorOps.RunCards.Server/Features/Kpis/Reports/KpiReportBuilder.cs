using System.Globalization;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Kpis;

/// <summary>Sums up incidents, as a whole and in the groups that a query asks for.</summary>
internal sealed class KpiReportBuilder(List<KpiDefinition> kpis, KpiQuery query, List<ReportedIncident> incidents)
{
    private readonly bool _showsHealthiness = kpis.Exists(kpi => kpi.Slug == KpiDefinition.Healthiness);

    public KpiReport Build(DateTimeOffset? computedAt)
    {
        var period = query.Period;
        var detected = incidents.FindAll(incident => incident.WasDetectedIn(period));
        var impactedMinutes = Math.Round(ImpactedTime(incidents, period).TotalMinutes, 4);
        var groups = query
            .By.SelectMany(GroupBy)
            .Where(group => group.By == Breakdown.Month || group.HasAnythingToShow());
        return new KpiReport(
            period.From,
            period.To,
            computedAt,
            detected.Count,
            HealthinessOf(incidents, period),
            _showsHealthiness ? impactedMinutes : null,
            FiguresOf(detected, namesEveryKpi: true),
            [.. groups]
        );
    }

    private static TimeSpan ImpactedTime(List<ReportedIncident> members, TimeRange period) =>
        Statistics.Covered(members.Select(member => member.Impact), period);

    private IEnumerable<KpiGroup> GroupBy(Breakdown by) =>
        by switch
        {
            Breakdown.Month => ByMonth(),
            Breakdown.Severity => BySeverity(),
            Breakdown.Agency => ByAgency(),
            Breakdown.Team => ByTeam(),
            _ => ByIncident(),
        };

    private IEnumerable<KpiGroup> ByMonth()
    {
        var whole = query.Period;
        var first = new DateTimeOffset(whole.From.Year, whole.From.Month, 1, 0, 0, 0, TimeSpan.Zero);
        for (var month = first; month < whole.To; month = month.AddMonths(1))
        {
            var period = new TimeRange(month, month.AddMonths(1)).Within(whole);
            var members = incidents.FindAll(incident => incident.HadImpactIn(period) || incident.WasDetectedIn(period));
            var key = month.ToString("yyyy-MM", CultureInfo.InvariantCulture);
            var title = month.ToString("MMM yyyy", CultureInfo.InvariantCulture);
            yield return CreateGroup(Breakdown.Month, key, title, members, period);
        }
    }

    private IEnumerable<KpiGroup> BySeverity()
    {
        var bySeverity = incidents.GroupBy(reported => reported.Incident.Severity);
        foreach (var members in bySeverity.OrderByDescending(members => members.Key))
        {
            var name = members.Key.ToString();
            yield return CreateGroup(Breakdown.Severity, name, name, [.. members], query.Period);
        }
    }

    private IEnumerable<KpiGroup> ByAgency()
    {
        var byId = incidents.ToDictionary(reported => reported.Incident.Id);
        var byAgency = incidents.SelectMany(reported => reported.Agencies).GroupBy(agency => agency.Slug);
        foreach (var uses in byAgency.OrderBy(uses => uses.Key, StringComparer.Ordinal))
        {
            var members = uses.Select(use => byId[use.IncidentId]).ToList();
            yield return CreateGroup(Breakdown.Agency, uses.Key, uses.First().Name, members, query.Period);
        }
    }

    // A team answers for its own pages, not for the whole incident.
    private IEnumerable<KpiGroup> ByTeam()
    {
        var byId = incidents.ToDictionary(reported => reported.Incident.Id);
        var pageValues = incidents.SelectMany(reported => reported.Values).Where(value => value.Team is not null);
        foreach (var team in pageValues.GroupBy(value => value.Team!).OrderBy(team => team.Key.ToUpperInvariant()))
        {
            var members = team.GroupBy(value => value.IncidentId)
                .Select(values => byId[values.Key] with { Values = [.. values] })
                .ToList();
            var group = CreateGroup(Breakdown.Team, team.Key, team.Key, members, query.Period);
            yield return group with
            {
                Healthiness = null,
            };
        }
    }

    private IEnumerable<KpiGroup> ByIncident()
    {
        foreach (var reported in incidents)
        {
            var key = Incident.KeyOf(reported.Incident.Number);
            var group = CreateGroup(Breakdown.Incident, key, reported.Incident.Title, [reported], query.Period);
            yield return group with
            {
                Healthiness = null,
            };
        }
    }

    private KpiGroup CreateGroup(
        Breakdown by,
        string key,
        string title,
        List<ReportedIncident> members,
        TimeRange period
    )
    {
        var detected = members.FindAll(member => member.WasDetectedIn(period));
        var figures = FiguresOf(detected, namesEveryKpi: false);
        return new KpiGroup(by, key, title, detected.Count, HealthinessOf(members, period), figures);
    }

    private double? HealthinessOf(List<ReportedIncident> members, TimeRange period)
    {
        if (!_showsHealthiness)
            return null;

        var impactedShare = ImpactedTime(members, period) / (period.To - period.From);
        return Math.Round(1 - impactedShare, 8);
    }

    private List<KpiFigures> FiguresOf(List<ReportedIncident> members, bool namesEveryKpi)
    {
        var valuesByKpi = members
            .SelectMany(member => member.Values)
            .ToLookup(value => value.KpiSlug, value => value.Value);
        return kpis.Where(kpi => kpi.Slug != KpiDefinition.Healthiness)
            .Where(kpi => namesEveryKpi || valuesByKpi.Contains(kpi.Slug))
            .Select(kpi => Statistics.Summarise(kpi, valuesByKpi[kpi.Slug]))
            .ToList();
    }
}
