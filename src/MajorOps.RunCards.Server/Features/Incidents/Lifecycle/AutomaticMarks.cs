using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The rules by which phases, statuses and the After Action set an incident's marks.</summary>
internal static class AutomaticMarks
{
    public static void FollowChange(Marks marks, Incident? before, Incident after, DateTimeOffset now)
    {
        var wasResolved = before is not null && before.IsResolved();

        // Trouble that comes back was not mitigated after all.
        if (IsRelapse(before, after))
            marks.ClearFrom(Mark.Mitigated);
        else if (wasResolved && !after.IsResolved())
            marks.ClearFrom(Mark.Resolved);

        Pin(marks, Mark.Detected, after.DetectedAt);
        Pin(marks, Mark.Resolved, after.ResolvedAt);
        FollowIssueTime(marks, before, after);
        if (wasResolved || after.IsResolved())
            return;

        foreach (var mark in MarksReached(before, after))
            Reach(marks, mark, marks.NextTimeFor(mark, now));
    }

    public static void FollowAfterAction(Marks marks, DateTimeOffset? completedAt, DateTimeOffset now)
    {
        if (!marks.IsSetByHand(Mark.RetrospectiveCompleted))
        {
            var fits = completedAt is { } at && CanCompleteAt(marks, at);
            Pin(marks, Mark.RetrospectiveCompleted, fits ? completedAt : null);
        }

        if (completedAt is null)
            Reach(marks, Mark.RetrospectiveStarted, now);
    }

    private static bool IsRelapse(Incident? before, Incident after)
    {
        if (before is null || after.Status != IncidentStatus.Active)
            return false;

        var failedValidation = before.Phase >= Phase.Validation && after.Phase < before.Phase;
        return before.Status != IncidentStatus.Active || failedValidation;
    }

    private static void FollowIssueTime(Marks marks, Incident? before, Incident after)
    {
        var issueTime = after.Alert.IssueTime;
        var hasMoved = issueTime != before?.Alert.IssueTime || after.DetectedAt != before?.DetectedAt;
        if (hasMoved && !marks.IsSetByHand(Mark.Started))
            marks.Set(Mark.Started, issueTime <= after.DetectedAt ? issueTime : null);
    }

    private static IEnumerable<string> MarksReached(Incident? before, Incident after)
    {
        var phaseBefore = before?.Phase ?? Phase.Alert;
        if (after.Phase != phaseBefore)
        {
            yield return Mark.Acknowledged;
            yield return MarkFor(after.Phase);
        }

        if (after.Status == IncidentStatus.Monitoring && before?.Status != IncidentStatus.Monitoring)
            yield return Mark.Mitigated;
    }

    private static string MarkFor(Phase phase) =>
        phase switch
        {
            Phase.Assess or Phase.Initial => Mark.Investigating,
            Phase.Isolation or Phase.Mitigation => Mark.Identified,
            Phase.Validation => Mark.Mitigated,
            _ => Mark.Acknowledged,
        };

    // Completion may displace only the start of the retrospective, and only one that no person gave.
    private static bool CanCompleteAt(Marks marks, DateTimeOffset at)
    {
        var clashes = marks.FindClashes(Mark.RetrospectiveCompleted, at);
        return clashes.TrueForAll(other => other == Mark.RetrospectiveStarted && !marks.IsSetByHand(other));
    }

    // A mark is set the first time that it is reached, unless that would put it out of order.
    private static void Reach(Marks marks, string mark, DateTimeOffset at)
    {
        if (marks[mark] is null && marks.FindClashes(mark, at).Count == 0)
            marks.Set(mark, at);
    }

    // A time that a person gives outranks one taken from when a button was pressed.
    private static void Pin(Marks marks, string mark, DateTimeOffset? at)
    {
        if (at == marks[mark])
            return;

        marks.Set(mark, at);
        if (at is null)
            return;

        foreach (var other in marks.FindClashes(mark, at.Value))
        {
            if (!marks.IsSetByHand(other) && !Marks.IsIncidentField(other))
                marks.Set(other, at: null);
        }
    }
}
