namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Which incidents must have an After Action, and by when.</summary>
internal static class AfterActionRule
{
    private static readonly TimeSpan LongIncident = TimeSpan.FromHours(2);
    private static readonly TimeSpan TimeToWrite = TimeSpan.FromHours(72);

    /// <summary>Null while the incident is unresolved, and when it needs no After Action.</summary>
    public static DateTimeOffset? DueAt(Incident incident)
    {
        if (incident.IsDrill || incident.ResolvedAt is not { } resolvedAt)
            return null;

        var isRequired = incident.Severity switch
        {
            IncidentSeverity.Critical => true,
            IncidentSeverity.High => resolvedAt - incident.DetectedAt > LongIncident,
            _ => false,
        };
        return isRequired ? resolvedAt + TimeToWrite : null;
    }
}
