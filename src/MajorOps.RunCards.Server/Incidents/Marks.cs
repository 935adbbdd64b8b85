using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Incidents;

/// <summary>A mark of one incident. <paramref name="SetBy"/> is null unless a person gave the time.</summary>
internal sealed record MarkTime(string Mark, string Name, DateTimeOffset? At, string? SetBy);

/// <summary>The times of one incident's marks, and the rules by which phases and statuses set them.</summary>
internal sealed class Marks(Lifecycle lifecycle)
{
    private Dictionary<string, (DateTimeOffset At, string? SetBy)> _times = [];

    /// <summary>The place of the last mark that is set.</summary>
    public int Furthest => _times.Keys.Select(lifecycle.PlaceOf).DefaultIfEmpty(-1).Max();

    public DateTimeOffset? this[string mark] => _times.TryGetValue(mark, out var time) ? time.At : null;

    public static Marks Of(
        Lifecycle lifecycle,
        DateTimeOffset detected,
        DateTimeOffset? resolved,
        IEnumerable<StoredMark> stored
    )
    {
        var marks = new Marks(lifecycle) { _times = stored.ToDictionary(row => row.Mark, row => (row.At, row.SetBy)) };
        marks.Set(Mark.Detected, detected, null);
        marks.Set(Mark.Resolved, resolved, null);
        return marks;
    }

    /// <summary>The lifecycle in order, then any marks that have since been taken out of it.</summary>
    public List<MarkTime> All() =>
        [
            .. lifecycle
                .Marks.Select(mark => mark.Slug)
                .Union(_times.Keys)
                .Select(mark => new MarkTime(
                    mark,
                    lifecycle.NameOf(mark),
                    this[mark],
                    _times.GetValueOrDefault(mark).SetBy
                )),
        ];

    public Marks Copy() => new(lifecycle) { _times = new(_times) };

    public void Set(string mark, DateTimeOffset? at, string? by)
    {
        if (at is null)
            _times.Remove(mark);
        else
            _times[mark] = (at.Value, by);
    }

    /// <summary>Null when a mark is missing. With no known start, times count from detection, but the time to detect is unknown and not zero.</summary>
    public (DateTimeOffset From, DateTimeOffset To)? Span(KpiDefinition kpi) =>
        StartOf(kpi) is { } from && this[kpi.To!] is { } to && to >= from ? (from, to) : null;

    public DateTimeOffset? StartOf(KpiDefinition kpi) =>
        this[kpi.From!] ?? (kpi.From == Mark.Started && kpi.To != Mark.Detected ? this[Mark.Detected] : null);

    /// <summary>Now, unless an earlier mark came from a clock that runs ahead of ours.</summary>
    public DateTimeOffset Next(string mark, DateTimeOffset now) =>
        InOrder().Where(other => other.Place < lifecycle.PlaceOf(mark)).Select(other => other.At).Append(now).Max();

    public void Follow(Incident? before, Incident after, DateTimeOffset now)
    {
        // Trouble that comes back was not mitigated after all.
        if (
            after.Status == IncidentStatus.Active
            && before is not null
            && (
                before.Status != IncidentStatus.Active
                || (before.Phase >= Phase.Validation && after.Phase < before.Phase)
            )
        )
            ClearFrom(Mark.Mitigated);
        else if (after.ResolvedAt is null && before?.ResolvedAt is not null)
            ClearFrom(Mark.Resolved);
        Pin(Mark.Detected, after.DetectedAt);
        Pin(Mark.Resolved, after.ResolvedAt);

        if (
            (after.Alert.IssueTime != before?.Alert.IssueTime || after.DetectedAt != before?.DetectedAt)
            && _times.GetValueOrDefault(Mark.Started).SetBy is null
        )
            Set(Mark.Started, after.Alert.IssueTime <= after.DetectedAt ? after.Alert.IssueTime : null, null);
        if (after.ResolvedAt is not null || before?.ResolvedAt is not null)
            return;
        string[] reached =
            after.Phase == (before?.Phase ?? Phase.Alert) ? [] : [Mark.Acknowledged, MarkOf(after.Phase)];
        foreach (
            var mark in after.Status == IncidentStatus.Monitoring && before?.Status != after.Status
                ? [.. reached, Mark.Mitigated]
                : reached
        )
            Reach(mark, Next(mark, now));
    }

    public void FollowAfterAction(DateTimeOffset? completedAt, DateTimeOffset now)
    {
        if (_times.GetValueOrDefault(Mark.RetrospectiveCompleted).SetBy is null)
            Pin(
                Mark.RetrospectiveCompleted,
                completedAt is { } at
                && Clashes(Mark.RetrospectiveCompleted, at)
                    .All(other => other == Mark.RetrospectiveStarted && _times[other].SetBy is null)
                    ? at
                    : null
            );
        if (completedAt is null)
            Reach(Mark.RetrospectiveStarted, now);
    }

    public void CheckOrder(Mistakes mistakes, string field = "at")
    {
        var set = InOrder().ToList();
        foreach (var (earlier, later) in set.Zip(set.Skip(1)).Where(pair => pair.Second.At < pair.First.At))
            mistakes.Add(
                field,
                $"Marks must stay in order, but '{later.Mark}' ({Prose.Iso(later.At)}) would be before '{earlier.Mark}' ({Prose.Iso(earlier.At)})."
            );
        if (this[Mark.Resolved] is null && Furthest > lifecycle.PlaceOf(Mark.Resolved))
            mistakes.Add(field, $"The mark '{set[^1].Mark}' comes after resolution. Resolve the incident first.");
    }

    private static string MarkOf(Phase phase) =>
        phase switch
        {
            Phase.Assess or Phase.Initial => Mark.Investigating,
            Phase.Isolation or Phase.Mitigation => Mark.Identified,
            Phase.Validation => Mark.Mitigated,
            _ => Mark.Acknowledged,
        };

    private IEnumerable<(string Mark, int Place, DateTimeOffset At)> InOrder() =>
        _times
            .Select(time => (Mark: time.Key, Place: lifecycle.PlaceOf(time.Key), time.Value.At))
            .Where(time => time.Place >= 0)
            .OrderBy(time => time.Place);

    private IEnumerable<string> Clashes(string mark, DateTimeOffset at) =>
        InOrder()
            .Where(other =>
                other.Mark != mark && (other.Place < lifecycle.PlaceOf(mark) ? other.At > at : other.At < at)
            )
            .Select(other => other.Mark);

    // A mark is set the first time that it is reached, unless that would put it out of order.
    private void Reach(string mark, DateTimeOffset at)
    {
        if (this[mark] is null && !Clashes(mark, at).Any())
            Set(mark, at, null);
    }

    // A time that a person gives outranks one taken from when a button was pressed.
    private void Pin(string mark, DateTimeOffset? at)
    {
        if (at == this[mark])
            return;
        Set(mark, at, null);
        foreach (
            var other in at is null
                ? []
                : Clashes(mark, at.Value)
                    .Where(other => _times[other].SetBy is null)
                    .Except([Mark.Detected, Mark.Resolved])
                    .ToList()
        )
            _times.Remove(other);
    }

    private void ClearFrom(string mark) =>
        _times = _times.Where(time => lifecycle.PlaceOf(time.Key) < lifecycle.PlaceOf(mark)).ToDictionary();
}
