using MajorOps.RunCards.Server.Features.Incidents;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>An incident as leaders see it. Every role may read all of this.</summary>
internal sealed record PostureItem
{
    public required string IncidentId { get; init; }

    public required string Key { get; init; }

    public required string Title { get; init; }

    public required IncidentSeverity Severity { get; init; }

    public required IncidentStatus Status { get; init; }

    public required string Line { get; init; }

    public string? Context { get; init; }

    public DateTimeOffset? PublishedAt { get; init; }

    public required DateTimeOffset DetectedAt { get; init; }

    public DateTimeOffset? ResolvedAt { get; init; }

    /// <summary>Nothing has been published for over 15 minutes.</summary>
    public bool Overdue { get; init; }

    public bool IsDrill { get; init; }

    /// <summary>
    /// Such as <c>14:32 INC-7 E1T2C(M)R(P) Checkout is failing - second processor taking over</c>. The time is UTC.
    /// </summary>
    public string FeedLine()
    {
        var drill = IsDrill ? " [DRILL]" : "";
        if (ResolvedAt is { } resolvedAt)
            return $"{Prose.Time(resolvedAt)} {Key} RESOLVED {Title} - {TimeToResolve()} TTR{drill}";

        var context = Context is null ? "" : $" - {Context}";
        var overdue = Overdue ? " [OVERDUE]" : "";
        return $"{Prose.Time(PublishedAt ?? DetectedAt)} {Key} {Line} {Title}{context}{overdue}{drill}";
    }

    public string TimeToResolve()
    {
        var duration = (ResolvedAt ?? DetectedAt) - DetectedAt;
        var minutes = (int)duration.TotalMinutes;
        return minutes < 60 ? $"{minutes}m" : $"{minutes / 60}h{minutes % 60:00}m";
    }
}

/// <summary>Every unresolved incident, harshest first.</summary>
internal sealed record Board(IReadOnlyList<PostureItem> Items);
