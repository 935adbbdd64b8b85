using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Changes;

/// <summary>What changed in a card's windows, and in the time zone that they follow.</summary>
internal sealed class WindowDiff(ChangeCollector changes)
{
    public void Compare(AgencyCard before, AgencyCard after)
    {
        CompareTimeZones(before, after);

        var pairs = ListPairing.Pair(before.Windows, after.Windows, HaveSameNameAndTimes, HaveSameName, HaveSameTimes);
        foreach (var pair in pairs)
        {
            if (pair.After is null)
                changes.Add(ChangeKind.WindowRemoved, $"Window removed: {Describe(pair.Before!)}", risky: true);
            else if (pair.Before is null)
                changes.Add(ChangeKind.WindowAdded, $"Window added: {Describe(pair.After)}");
            else
                CompareWindow(pair.Before, pair.After);
        }
    }

    private void CompareTimeZones(AgencyCard before, AgencyCard after)
    {
        var movesWindows = before.Windows.Count > 0 && after.Windows.Count > 0;
        var kind = movesWindows ? ChangeKind.WindowMoved : ChangeKind.FieldChanged;
        var label = movesWindows ? "Every window moved: time zone" : "Time zone changed";
        changes.AddIfChanged(kind, label, before.TimeZone, after.TimeZone, risky: movesWindows);
    }

    private void CompareWindow(Window before, Window after)
    {
        if (!HaveSameTimes(before, after))
        {
            var oldTimes = WindowSchedule.Describe(before);
            var newTimes = WindowSchedule.Describe(after);
            changes.AddIfChanged(
                ChangeKind.WindowMoved,
                $"Window moved: {after.Name}",
                oldTimes,
                newTimes,
                risky: true
            );
        }

        changes.AddIfLevelChanged($"during {after.Name}", before.AlarmLevel, after.AlarmLevel);

        var isLessStrict = after.Kind > before.Kind;
        var dropsSystem = DropsSystem(before, after);
        CompareField("name", before.Name, after.Name);
        CompareField("kind", DescribeKind(before), DescribeKind(after), risky: isLessStrict);
        CompareField("systems", DescribeSystems(before), DescribeSystems(after), risky: dropsSystem);
        CompareField("note", before.Note, after.Note);

        void CompareField(string field, string? oldValue, string? newValue, bool risky = false)
        {
            var label = $"Window changed: {after.Name}, {field}";
            changes.AddIfChanged(ChangeKind.WindowChanged, label, oldValue, newValue, risky);
        }
    }

    private static bool DropsSystem(Window before, Window after)
    {
        if (CoversAllSystems(after))
            return false;

        return CoversAllSystems(before) || before.Systems.Except(after.Systems).Any();
    }

    private static bool CoversAllSystems(Window window) => window.Systems.Count == 0;

    private static bool HaveSameNameAndTimes(Window before, Window after) =>
        HaveSameName(before, after) && HaveSameTimes(before, after);

    private static bool HaveSameName(Window before, Window after) => ListPairing.IsSameText(before.Name, after.Name);

    private static bool HaveSameTimes(Window before, Window after)
    {
        return before.Repeats == after.Repeats
            && IsSameTime(before.From, after.From)
            && IsSameTime(before.To, after.To)
            && before.Days.ToHashSet().SetEquals(after.Days);
    }

    private static bool IsSameTime(string? before, string? after) =>
        (before ?? WindowSchedule.Midnight) == (after ?? WindowSchedule.Midnight);

    private static string Describe(Window window) => $"{window.Name} ({WindowSchedule.Describe(window)})";

    private static string DescribeKind(Window window) => window.Kind.ToString().ToLowerInvariant();

    private static string DescribeSystems(Window window)
    {
        if (CoversAllSystems(window))
            return "all";

        return string.Join(", ", window.Systems.Order(StringComparer.Ordinal));
    }
}
