namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>A stretch of time.</summary>
internal readonly record struct TimeRange(DateTimeOffset From, DateTimeOffset To)
{
    /// <summary>The part that lies inside the bounds. If none does, it ends no later than it starts.</summary>
    public TimeRange Within(TimeRange bounds) =>
        new(From > bounds.From ? From : bounds.From, To < bounds.To ? To : bounds.To);
}
