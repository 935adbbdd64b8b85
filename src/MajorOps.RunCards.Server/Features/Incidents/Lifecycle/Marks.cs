using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The times of one incident's marks, which must stay in the lifecycle's order.</summary>
internal sealed class Marks(Lifecycle lifecycle)
{
    private Dictionary<string, Stamp> _stamps = [];

    public Lifecycle Lifecycle => lifecycle;

    /// <summary>The place in the lifecycle of the last mark that is set.</summary>
    public int FurthestPlace => _stamps.Keys.Select(lifecycle.IndexOfMark).DefaultIfEmpty(-1).Max();

    public DateTimeOffset? this[string mark] => _stamps.TryGetValue(mark, out var stamp) ? stamp.At : null;

    public static Marks From(
        Lifecycle lifecycle,
        DateTimeOffset detected,
        DateTimeOffset? resolved,
        IEnumerable<StoredMark> stored
    )
    {
        var marks = new Marks(lifecycle);
        foreach (var row in stored)
            marks.Set(row.Mark, row.At, row.SetBy);

        marks.Set(Mark.Detected, detected);
        marks.Set(Mark.Resolved, resolved);
        return marks;
    }

    /// <summary>Whether the incident itself holds the mark's time.</summary>
    public static bool IsIncidentField(string mark) => mark is Mark.Detected or Mark.Resolved;

    /// <summary>The lifecycle in order, then any marks that have since been taken out of it.</summary>
    public List<MarkTime> All()
    {
        var slugs = lifecycle.Marks.Select(mark => mark.Slug).Union(_stamps.Keys);
        return [.. slugs.Select(slug => new MarkTime(slug, lifecycle.NameOf(slug), this[slug], SetBy(slug)))];
    }

    public Marks Copy() => new(lifecycle) { _stamps = new Dictionary<string, Stamp>(_stamps) };

    public bool IsSetByHand(string mark) => SetBy(mark) is not null;

    /// <summary>Without a time, it clears the mark.</summary>
    public void Set(string mark, DateTimeOffset? at, string? setBy = null)
    {
        if (at is null)
            _stamps.Remove(mark);
        else
            _stamps[mark] = new Stamp(at.Value, setBy);
    }

    /// <summary>Clears a mark, and all that come after it.</summary>
    public void ClearFrom(string mark)
    {
        var place = lifecycle.IndexOfMark(mark);
        _stamps = _stamps.Where(entry => lifecycle.IndexOfMark(entry.Key) < place).ToDictionary();
    }

    /// <summary>The time that a KPI measures. Null when a mark is missing.</summary>
    public TimeRange? Span(KpiDefinition kpi)
    {
        if (StartOf(kpi) is not { } start || this[kpi.To!] is not { } end)
            return null;

        return end >= start ? new TimeRange(start, end) : null;
    }

    /// <summary>With no known start, times count from detection, but the time to detect is unknown, not zero.</summary>
    public DateTimeOffset? StartOf(KpiDefinition kpi)
    {
        if (this[kpi.From!] is { } start)
            return start;

        var countsFromDetection = kpi.From == Mark.Started && kpi.To != Mark.Detected;
        return countsFromDetection ? this[Mark.Detected] : null;
    }

    /// <summary>Now, unless an earlier mark came from a clock that runs ahead of ours.</summary>
    public DateTimeOffset NextTimeFor(string mark, DateTimeOffset now)
    {
        var place = lifecycle.IndexOfMark(mark);
        var earlierTimes = InOrder().Where(other => other.Place < place).Select(other => other.At);
        return earlierTimes.Append(now).Max();
    }

    /// <summary>The marks that would be out of order if this one had that time.</summary>
    public List<string> FindClashes(string mark, DateTimeOffset at)
    {
        var place = lifecycle.IndexOfMark(mark);
        var clashes = new List<string>();
        foreach (var other in InOrder())
        {
            var isOutOfOrder = other.Place < place ? other.At > at : other.At < at;
            if (isOutOfOrder && other.Mark != mark)
                clashes.Add(other.Mark);
        }

        return clashes;
    }

    public void CheckOrder(ValidationErrors errors, string field)
    {
        var ordered = InOrder();
        foreach (var (earlier, later) in ordered.Zip(ordered.Skip(1)))
        {
            if (later.At < earlier.At)
                errors.Add(field, $"Marks must stay in order, but {later.Quote()} would be before {earlier.Quote()}.");
        }

        if (this[Mark.Resolved] is null && FurthestPlace > lifecycle.IndexOfMark(Mark.Resolved))
            errors.Add(field, $"The mark '{ordered[^1].Mark}' comes after resolution. Resolve the incident first.");
    }

    private string? SetBy(string mark) => _stamps.GetValueOrDefault(mark).SetBy;

    private List<PlacedMark> InOrder() =>
        _stamps
            .Select(entry => new PlacedMark(entry.Key, lifecycle.IndexOfMark(entry.Key), entry.Value.At))
            .Where(mark => mark.Place >= 0)
            .OrderBy(mark => mark.Place)
            .ToList();

    private readonly record struct Stamp(DateTimeOffset At, string? SetBy);

    private readonly record struct PlacedMark(string Mark, int Place, DateTimeOffset At)
    {
        public string Quote() => $"'{Mark}' ({Prose.Iso(At)})";
    }
}
