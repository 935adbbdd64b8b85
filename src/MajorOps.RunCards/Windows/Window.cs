using System.Text.Json.Serialization;
using MajorOps.RunCards.Cards;

namespace MajorOps.RunCards.Windows;

/// <summary>Why a window exists, from the strictest kind to the most relaxed.</summary>
[JsonConverter(typeof(CamelCaseEnum<WindowKind>))]
internal enum WindowKind
{
    Freeze,
    Fragile,
    Maintenance,
}

/// <summary>How often a window comes round.</summary>
[JsonConverter(typeof(CamelCaseEnum<Repeats>))]
internal enum Repeats
{
    Weekly,
    Monthly,
    Yearly,
    Never,
}

/// <summary>A time at which an outage matters more, or is expected.</summary>
/// <remarks>Days and times are in the schema's spelling.</remarks>
internal sealed record Window(
    string Name,
    WindowKind Kind,
    Repeats Repeats,
    IReadOnlyList<WindowDay> Days,
    string? From,
    string? To,
    IReadOnlyList<string> Systems,
    AlarmLevel? AlarmLevel,
    string? Note
)
{
    // Enough to join a month of whole days; a window that never closes has no useful end.
    private const int MaxJoinedOccurrences = 40;

    /// <summary>A window that names no system covers them all, and every window covers the agency as a whole.</summary>
    public bool Covers(SystemClass? system) => system is null || Systems.Count == 0 || Systems.Contains(system.Name);

    public bool IsOpen(DateTimeOffset now, TimeZoneInfo zone) => FindEndOfOccurrence(now, zone) is not null;

    /// <summary>When the window closes, with occurrences that touch joined; null when it is not open.</summary>
    public DateTimeOffset? OpenUntil(DateTimeOffset now, TimeZoneInfo zone)
    {
        var end = FindEndOfOccurrence(now, zone);
        if (end is null)
            return null;

        for (var joined = 0; joined < MaxJoinedOccurrences; joined++)
        {
            var nextEnd = FindEndOfOccurrence(end.Value, zone);
            if (nextEnd is null)
                break;

            end = nextEnd;
        }

        return end;
    }

    /// <summary>The end of the occurrence that is under way at an instant; null when none is.</summary>
    private DateTimeOffset? FindEndOfOccurrence(DateTimeOffset instant, TimeZoneInfo zone)
    {
        var wallTime = instant.UtcDateTime + zone.GetUtcOffset(instant);
        var today = DateOnly.FromDateTime(wallTime);

        foreach (var occurrence in WindowSchedule.GetOccurrencesAround(this, today))
        {
            var start = WallClock.Earliest(occurrence.Start, zone);
            if (instant < start)
                continue;

            var end = WallClock.Latest(occurrence.End, zone);
            if (instant < end)
                return end;
        }

        return null;
    }
}
