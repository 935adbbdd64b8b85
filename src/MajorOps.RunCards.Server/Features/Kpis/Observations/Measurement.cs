namespace MajorOps.RunCards.Server.Features.Kpis;

/// <summary>What an observation is of. The subject is a page's id, or empty for the incident itself.</summary>
internal readonly record struct MeasurementKey(string IncidentId, string KpiSlug, string Subject);

/// <summary>An observation without its id, so that two compare by what was measured.</summary>
internal sealed record Measurement(
    string IncidentId,
    string KpiSlug,
    string Subject,
    long EndedAtMilliseconds,
    double Amount,
    string Units
)
{
    public MeasurementKey Key => new(IncidentId, KpiSlug, Subject);
}
