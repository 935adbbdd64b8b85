namespace MajorOps.RunCards.Windows;

/// <summary>Turns a wall-clock time into an instant.</summary>
/// <remarks>
/// A time that daylight saving repeats has two instants. A time that it skips means the first instant after
/// the gap. Only offsets are used, as in the browser, so that both agree.
/// </remarks>
internal static class WallClock
{
    public static DateTimeOffset Earliest(DateTime wall, TimeZoneInfo zone) =>
        ToInstant(wall, zone, preferLatest: false);

    public static DateTimeOffset Latest(DateTime wall, TimeZoneInfo zone) => ToInstant(wall, zone, preferLatest: true);

    private static DateTimeOffset ToInstant(DateTime wall, TimeZoneInfo zone, bool preferLatest)
    {
        var wallAsUtc = new DateTimeOffset(wall.Ticks, TimeSpan.Zero);
        var oldOffset = zone.GetUtcOffset(wallAsUtc.AddDays(-1));
        var newOffset = zone.GetUtcOffset(wallAsUtc.AddDays(1));

        var byOldOffset = wallAsUtc - oldOffset;
        if (oldOffset == newOffset)
            return byOldOffset;

        // The clocks change within a day of this time, so either offset may be the one in force.
        var byNewOffset = wallAsUtc - newOffset;
        var oldOffsetFits = zone.GetUtcOffset(byOldOffset) == oldOffset;
        var newOffsetFits = zone.GetUtcOffset(byNewOffset) == newOffset;

        if (oldOffsetFits && newOffsetFits)
            return preferLatest ? byNewOffset : byOldOffset;

        if (oldOffsetFits)
            return byOldOffset;

        if (newOffsetFits)
            return byNewOffset;

        // The time was skipped: find the minute at which the clocks went forward.
        var instant = byNewOffset;
        while (zone.GetUtcOffset(instant) == oldOffset && instant < byOldOffset)
            instant = instant.AddMinutes(1);

        return instant;
    }
}
