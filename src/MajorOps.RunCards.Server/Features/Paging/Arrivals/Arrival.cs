using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Paging;

internal enum ArrivalStep
{
    Acknowledged,
    Arrived,
}

/// <summary>All that someone who holds a page's link is shown.</summary>
internal sealed record Arrival(
    string Key,
    string Title,
    IncidentSeverity Severity,
    string TeamName,
    string? BridgeUrl,
    DateTimeOffset PagedAt,
    DateTimeOffset? AcknowledgedAt,
    DateTimeOffset? ArrivedAt
)
{
    public static Arrival From(Incident incident, TeamPage page)
    {
        var title = incident.IsDrill ? $"[DRILL] {incident.Title}" : incident.Title;
        return new Arrival(
            incident.Key,
            title,
            incident.Severity,
            page.TeamName,
            incident.BridgeUrl,
            page.PagedAt,
            page.AcknowledgedAt,
            page.ArrivedAt
        );
    }
}
