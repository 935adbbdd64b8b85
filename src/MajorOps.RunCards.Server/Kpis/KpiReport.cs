using System.Globalization;
using System.Text.Json.Serialization;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Readiness;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Kpis;

[JsonConverter(typeof(CamelCaseEnum<Breakdown>))]
internal enum Breakdown
{
    Month,
    Severity,
    Agency,
    Team,
    Incident,
}

/// <summary>A period from one instant up to, and not including, another.</summary>
internal sealed record KpiQuery(
    DateTimeOffset From,
    DateTimeOffset To,
    string? AgencyId,
    IncidentSeverity? Severity,
    IReadOnlyList<Breakdown> By
);

internal sealed record KpiGroup(
    Breakdown By,
    string Key,
    string Title,
    int Incidents,
    double? Healthiness,
    IReadOnlyList<KpiFigures> Items
);

/// <summary>KPIs of the incidents that were detected in a period, as the batch job last observed them at <paramref name="ComputedAt"/>.</summary>
internal sealed record KpiReport(
    DateTimeOffset From,
    DateTimeOffset To,
    DateTimeOffset? ComputedAt,
    int Incidents,
    double? Healthiness,
    double? ImpactedMinutes,
    IReadOnlyList<KpiFigures> Items,
    IReadOnlyList<KpiGroup> Groups
);

internal sealed class KpiReporter(Lifecycle lifecycle, Caller caller, KpiQuery query)
{
    private readonly List<KpiDefinition> _kpis = VisibleTo(caller, lifecycle);

    public static List<KpiDefinition> VisibleTo(Caller caller, Lifecycle lifecycle) =>
        [.. lifecycle.Kpis.Where(kpi => kpi.Visibility == KpiVisibility.Exec || caller.May(Policies.ReadCards))];

    public async Task<KpiReport> Read(Session db)
    {
        var observed = (
            await db.All<(string Incident, string Kpi, double Value, string? Team)>(
                """
                SELECT o.incident_id, o.kpi_slug, o.value, t.name FROM incidents i JOIN kpi_observations o ON o.incident_id = i.id
                LEFT JOIN team_pages p ON p.id = o.subject LEFT JOIN teams t ON t.id = p.team_id WHERE i.detected_at >= @From AND i.detected_at < @To
                """,
                new { query.From, query.To }
            )
        ).ToLookup(row => row.Incident, row => new Seen(row.Kpi, row.Value, row.Team));
        var agencies = (
            await db.All<(string Incident, string Id, string Slug, string Name)>(
                $"SELECT DISTINCT l.incident_id, a.id, a.slug, a.name FROM {CardLinks.WithCard} JOIN incidents i ON i.id = l.incident_id WHERE i.resolved_at IS NULL OR i.resolved_at >= @From",
                new { query.From }
            )
        ).ToLookup(row => row.Incident);

        // Impact ends at its mark, else at resolution, and otherwise is still going on.
        var impact = lifecycle.KpiSpelt(lifecycle.HealthinessBy)!;
        var cases = (
            from it in await db.Measured(lifecycle, query.From)
            where
                (query.Severity ?? it.Incident.Severity) == it.Incident.Severity
                && (query.AgencyId is null || agencies[it.Incident.Id].Any(agency => agency.Id == query.AgencyId))
            let end = it.Marks[impact.To!] ?? it.Incident.ResolvedAt ?? db.Now
            select new Case(it.Incident, (it.Marks.StartOf(impact) ?? end, end), [.. observed[it.Incident.Id]])
        ).ToList();

        var whole = Group(default, "", "", cases, query.From, query.To);
        var impacted = whole.Healthiness is null
            ? (double?)null
            : Math.Round(Statistics.Covered(cases.Select(it => it.Impact), query.From, query.To).TotalMinutes, 4);
        var groups = query.By.SelectMany(by =>
            by switch
            {
                Breakdown.Month => Months(cases),
                Breakdown.Severity => cases
                    .GroupBy(it => it.Incident.Severity)
                    .OrderByDescending(same => same.Key)
                    .Select(same => Group(by, $"{same.Key}", $"{same.Key}", [.. same], query.From, query.To)),
                Breakdown.Agency => cases
                    .SelectMany(it => agencies[it.Incident.Id], (it, agency) => (agency.Slug, agency.Name, Case: it))
                    .GroupBy(pair => (pair.Slug, pair.Name), pair => pair.Case)
                    .OrderBy(same => same.Key.Slug, StringComparer.Ordinal)
                    .Select(same => Group(by, same.Key.Slug, same.Key.Name, [.. same], query.From, query.To)),
                Breakdown.Team => caller.May(Policies.ReadCards) ? Teams(cases) : [],
                _ => cases.Select(it =>
                    Group(by, Incident.KeyOf(it.Incident.Number), it.Incident.Title, [it], query.From, query.To) with
                    {
                        Healthiness = null,
                    }
                ),
            }
        );
        return new(
            query.From,
            query.To,
            await db.LastRun(Batch.Job),
            whole.Incidents,
            whole.Healthiness,
            impacted,
            whole.Items,
            [.. groups.Where(group => group.Incidents > 0 || group.By == Breakdown.Month || group.Healthiness < 1)]
        );
    }

    private IEnumerable<KpiGroup> Months(List<Case> cases)
    {
        for (
            var month = new DateTimeOffset(query.From.Year, query.From.Month, 1, 0, 0, 0, TimeSpan.Zero);
            month < query.To;
            month = month.AddMonths(1)
        )
        {
            var (from, to) = (
                month > query.From ? month : query.From,
                month.AddMonths(1) < query.To ? month.AddMonths(1) : query.To
            );
            var during = cases.FindAll(it =>
                (it.Impact.From < to && it.Impact.To > from) || it.WasDetectedIn(from, to)
            );
            yield return Group(
                Breakdown.Month,
                month.ToString("yyyy-MM", CultureInfo.InvariantCulture),
                month.ToString("MMM yyyy", CultureInfo.InvariantCulture),
                during,
                from,
                to
            );
        }
    }

    // A team answers for its own pages, not for the whole incident.
    private IEnumerable<KpiGroup> Teams(List<Case> cases) =>
        from it in cases
        from seen in it.Seen.Where(seen => seen.Team is not null).GroupBy(seen => seen.Team!)
        group it with
        {
            Seen = [.. seen],
        } by seen.Key into team
        orderby team.Key.ToUpperInvariant()
        select Group(Breakdown.Team, team.Key, team.Key, [.. team], query.From, query.To) with
        {
            Healthiness = null,
        };

    private KpiGroup Group(
        Breakdown by,
        string key,
        string title,
        List<Case> cases,
        DateTimeOffset from,
        DateTimeOffset to
    )
    {
        var counted = cases.FindAll(it => it.WasDetectedIn(from, to));
        var values = counted.SelectMany(it => it.Seen).ToLookup(seen => seen.Kpi, seen => seen.Value);
        var healthiness = _kpis.Exists(kpi => kpi.Slug == KpiDefinition.Healthiness)
            ? Math.Round(1 - Statistics.Covered(cases.Select(it => it.Impact), from, to) / (to - from), 8)
            : (double?)null;

        // The whole report names every KPI. A group leaves out those that it has no value of.
        var kpis = _kpis.Where(kpi =>
            kpi.Slug != KpiDefinition.Healthiness && (key == "" || values.Contains(kpi.Slug))
        );
        return new(
            by,
            key,
            title,
            counted.Count,
            healthiness,
            [.. kpis.Select(kpi => Statistics.Of(kpi, values[kpi.Slug]))]
        );
    }

    private sealed record Seen(string Kpi, double Value, string? Team);

    private sealed record Case(
        MeasuredIncident Incident,
        (DateTimeOffset From, DateTimeOffset To) Impact,
        IReadOnlyList<Seen> Seen
    )
    {
        public bool WasDetectedIn(DateTimeOffset from, DateTimeOffset to) =>
            Incident.DetectedAt >= from && Incident.DetectedAt < to;
    }
}
