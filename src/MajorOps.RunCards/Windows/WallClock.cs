namespace MajorOps.RunCards.Windows;

/// <summary>
/// Turns a wall-clock time into an instant. A time that daylight saving repeats has two; a time that it
/// skips means the first instant after the gap. Only offsets are used, as in the browser, so both agree.
/// </summary>
internal static class WallClock
{
    public static DateTimeOffset Earliest(DateTime wall, TimeZoneInfo zone) => Resolve(wall, zone, latest: false);

    public static DateTimeOffset Latest(DateTime wall, TimeZoneInfo zone) => Resolve(wall, zone, latest: true);

    private static DateTimeOffset Resolve(DateTime wall, TimeZoneInfo zone, bool latest)
    {
        var asUtc = new DateTimeOffset(wall.Ticks, TimeSpan.Zero);
        var (before, after) = (zone.GetUtcOffset(asUtc.AddDays(-1)), zone.GetUtcOffset(asUtc.AddDays(1)));
        if (before == after)
            return asUtc - before;

        var (fitsBefore, fitsAfter) = (
            zone.GetUtcOffset(asUtc - before) == before,
            zone.GetUtcOffset(asUtc - after) == after
        );
        if (fitsBefore || fitsAfter)
            return asUtc - (fitsAfter && (latest || !fitsBefore) ? after : before);

        var instant = asUtc - after;
        while (zone.GetUtcOffset(instant) == before && instant < asUtc - before)
            instant = instant.AddMinutes(1);
        return instant;
    }
}
