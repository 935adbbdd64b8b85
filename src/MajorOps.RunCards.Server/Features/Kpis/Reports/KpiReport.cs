using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Server.Features.Kpis;

[JsonConverter(typeof(CamelCaseEnum<Breakdown>))]
internal enum Breakdown
{
    Month,
    Severity,
    Agency,
    Team,
    Incident,
}

/// <summary>
/// KPIs of the incidents that were detected in a period, as the batch job last observed them at
/// <paramref name="ComputedAt"/>.
/// </summary>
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

internal sealed record KpiGroup(
    Breakdown By,
    string Key,
    string Title,
    int Incidents,
    double? Healthiness,
    IReadOnlyList<KpiFigures> Items
)
{
    /// <summary>An incident that was detected before the period can still have had impact in it.</summary>
    public bool HasAnythingToShow() => Incidents > 0 || Healthiness < 1;
}

/// <summary>With no observation, the count is 0 and the rest is null.</summary>
internal sealed record KpiFigures(
    string Slug,
    string Name,
    string Units,
    int Count,
    double? Mean,
    double? Median,
    double? P90
);
