namespace MajorOps.RunCards.Lifecycles;

/// <summary>A moment in an incident's life whose time is kept.</summary>
internal sealed record Mark(string Slug, string Name)
{
    public const string Started = "started";
    public const string Detected = "detected";
    public const string Acknowledged = "acknowledged";
    public const string Investigating = "investigating";
    public const string Identified = "identified";
    public const string Mitigated = "mitigated";
    public const string Resolved = "resolved";
    public const string RetrospectiveStarted = "retrospectiveStarted";
    public const string RetrospectiveCompleted = "retrospectiveCompleted";
    public const string Closed = "closed";
}
