using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Kpis;

/// <summary>An incident with all that a report asks of it.</summary>
internal sealed record ReportedIncident(
    MeasuredIncident Incident,
    TimeRange Impact,
    IReadOnlyList<UsedAgency> Agencies,
    IReadOnlyList<ObservedValue> Values
)
{
    public bool WasDetectedIn(TimeRange period) =>
        Incident.DetectedAt >= period.From && Incident.DetectedAt < period.To;

    public bool HadImpactIn(TimeRange period) => Impact.From < period.To && Impact.To > period.From;
}
