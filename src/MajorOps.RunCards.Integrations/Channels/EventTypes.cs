namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>The types of event that a channel can carry.</summary>
internal static class EventTypes
{
    public const string IncidentOpened = "incident.opened";
    public const string IncidentUpdated = "incident.updated";
    public const string IncidentResolved = "incident.resolved";
    public const string MilestonePublished = "milestone.published";
    public const string PosturePublished = "posture.published";
    public const string TeamPaged = "team.paged";
    public const string ReviewOpened = "review.opened";
    public const string ReviewOverdue = "review.overdue";
    public const string CardUpdated = "card.updated";
    public const string CardStale = "card.stale";
    public const string MonitorDown = "monitor.down";
    public const string MonitorUp = "monitor.up";

    /// <summary>Mail only. A channel that carries overdue reviews or stale cards carries this.</summary>
    public const string Digest = "digest.weekly";
}
