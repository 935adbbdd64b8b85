using System.Globalization;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Text;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Changes;

/// <summary>What changed in one card's meaning. Spelling, key order and encoding are no change.</summary>
internal sealed class AgencyDiff(Agency before, Agency after)
{
    private readonly List<CardChange> _changes = [];
    private readonly AgencyCard _old = before.Card;
    private readonly AgencyCard _new = after.Card;

    public List<CardChange> Changes()
    {
        Level("default", _old.DefaultAlarmLevel, _new.DefaultAlarmLevel);
        Contacts();
        Systems();
        Triggers();
        Windows();
        Names(
            "Alias",
            "",
            _old.Aliases,
            _new.Aliases,
            ChangeKind.AliasRemoved,
            ChangeKind.AliasAdded,
            removalIsRisky: false
        );
        Names(
            "Mutual aid",
            "",
            _old.MutualAidAgencies,
            _new.MutualAidAgencies,
            ChangeKind.MutualAidRemoved,
            ChangeKind.MutualAidAdded,
            removalIsRisky: true
        );
        Field(ChangeKind.FieldChanged, false, "Name changed", _old.Name, _new.Name);
        Field(ChangeKind.FieldChanged, false, "Description changed", _old.ShortDescription, _new.ShortDescription);
        Field(ChangeKind.FieldChanged, false, "Division changed", _old.Division, _new.Division);
        Field(
            ChangeKind.FieldChanged,
            false,
            "Last reviewed",
            _old.LastReviewed?.ToString("O", CultureInfo.InvariantCulture),
            _new.LastReviewed?.ToString("O", CultureInfo.InvariantCulture)
        );
        if (Words.OneLine(before.Body.Source) != Words.OneLine(after.Body.Source))
            Add(ChangeKind.BodyChanged, false, "Body text changed");
        return _changes;
    }

    private void Contacts()
    {
        var pairs = Pair(
            _old.Contacts,
            _new.Contacts,
            (a, b) => a == b,
            (a, b) => Same(a.Role, b.Role),
            (a, b) => a with { Role = b.Role } == b
        );
        foreach (var pair in pairs)
        {
            switch (pair)
            {
                case ({ } old, null):
                    Add(ChangeKind.ContactRemoved, true, $"Contact removed: {old}");
                    break;
                case (null, { } added):
                    var isFirst = ReferenceEquals(added, _new.Contacts[0]);
                    Add(
                        ChangeKind.ContactAdded,
                        isFirst,
                        $"Contact added{(isFirst ? " as the first call" : "")}: {added}"
                    );
                    break;
                case ({ } old, { } now):
                    var prefix = $"Contact changed: {now.Role},";
                    Field(ChangeKind.ContactChanged, false, $"{prefix} role", old.Role, now.Role);
                    Field(ChangeKind.ContactChanged, false, $"{prefix} name", old.Name, now.Name);
                    Field(ChangeKind.ContactChanged, false, $"{prefix} team", old.Team, now.Team);
                    if (
                        (PhoneNumber.DialLink(old.Phone) ?? old.Phone) != (PhoneNumber.DialLink(now.Phone) ?? now.Phone)
                    )
                        Field(
                            ChangeKind.ContactChanged,
                            old.Phone is not null,
                            $"{prefix} phone",
                            old.Phone,
                            now.Phone
                        );
                    Field(ChangeKind.ContactChanged, old.Email is not null, $"{prefix} email", old.Email, now.Email);
                    Field(
                        ChangeKind.ContactChanged,
                        old.OnCall is not null,
                        $"{prefix} on-call",
                        old.OnCall,
                        now.OnCall
                    );
                    break;
            }
        }

        var kept = pairs.Where(pair => pair is (not null, not null)).Select(pair => pair.New!).ToList();
        if (!kept.SequenceEqual(_new.Contacts.Where(contact => kept.Exists(other => ReferenceEquals(other, contact)))))
            Add(
                ChangeKind.CallOrderChanged,
                true,
                $"Call order changed: now {string.Join(", then ", _new.Contacts.Select(contact => contact.Role))}"
            );
    }

    private void Systems()
    {
        foreach (var (old, now) in Pair(_old.Systems, _new.Systems, (a, b) => Same(a.Name, b.Name)))
        {
            if (old is null || now is null)
            {
                Add(
                    now is null ? ChangeKind.SystemRemoved : ChangeKind.SystemAdded,
                    now is null,
                    $"System {(now is null ? "removed" : "added")}: {(old ?? now)!.Name}"
                );
                continue;
            }

            // A system that only follows the default has been reported with it.
            if ((old.AlarmLevel ?? now.AlarmLevel) is not null)
                Level(now.Name, _old.LevelOf(old), _new.LevelOf(now));
            Names(
                "Alias",
                $" (of {now.Name})",
                old.Aliases,
                now.Aliases,
                ChangeKind.AliasRemoved,
                ChangeKind.AliasAdded,
                removalIsRisky: false
            );
        }
    }

    private void Triggers()
    {
        foreach (var (old, now) in Pair(_old.AlarmTriggers, _new.AlarmTriggers, (a, b) => Same(a.When, b.When)))
        {
            if (old is not null && now is not null)
                Level($"when \"{now.When}\"", old.AlarmLevel, now.AlarmLevel);
            else
                Add(
                    now is null ? ChangeKind.TriggerRemoved : ChangeKind.TriggerAdded,
                    now is null,
                    $"Alarm trigger {(now is null ? "removed" : "added")}: {(old ?? now)!.When} ({(old ?? now)!.AlarmLevel})"
                );
        }
    }

    private void Windows()
    {
        var movesWindows = _old.Windows.Count > 0 && _new.Windows.Count > 0;
        Field(
            movesWindows ? ChangeKind.WindowMoved : ChangeKind.FieldChanged,
            movesWindows,
            movesWindows ? "Every window moved: time zone" : "Time zone changed",
            _old.TimeZone,
            _new.TimeZone
        );
        foreach (
            var (old, now) in Pair(
                _old.Windows,
                _new.Windows,
                (a, b) => Same(a.Name, b.Name) && SameTimes(a, b),
                (a, b) => Same(a.Name, b.Name),
                SameTimes
            )
        )
        {
            if (old is null || now is null)
            {
                Add(
                    now is null ? ChangeKind.WindowRemoved : ChangeKind.WindowAdded,
                    now is null,
                    $"Window {(now is null ? "removed" : "added")}: {(old ?? now)!.Name} ({Schedule.Describe((old ?? now)!)})"
                );
                continue;
            }
            if (!SameTimes(old, now))
                Field(
                    ChangeKind.WindowMoved,
                    true,
                    $"Window moved: {now.Name}",
                    Schedule.Describe(old),
                    Schedule.Describe(now)
                );
            Level($"during {now.Name}", old.AlarmLevel, now.AlarmLevel);

            var prefix = $"Window changed: {now.Name},";
            Field(ChangeKind.WindowChanged, false, $"{prefix} name", old.Name, now.Name);
            Field(
                ChangeKind.WindowChanged,
                now.Kind > old.Kind,
                $"{prefix} kind",
                old.Kind.ToString().ToLowerInvariant(),
                now.Kind.ToString().ToLowerInvariant()
            );
            Field(
                ChangeKind.WindowChanged,
                now.Systems.Count > 0 && (old.Systems.Count == 0 || old.Systems.Except(now.Systems).Any()),
                $"{prefix} systems",
                Scope(old),
                Scope(now)
            );
            Field(ChangeKind.WindowChanged, false, $"{prefix} note", old.Note, now.Note);
        }

        static string Scope(Window window) =>
            window.Systems.Count == 0 ? "all" : string.Join(", ", window.Systems.Order(StringComparer.Ordinal));
    }

    private static bool SameTimes(Window a, Window b) =>
        (a.Repeats, a.From ?? "00:00", a.To ?? "00:00") == (b.Repeats, b.From ?? "00:00", b.To ?? "00:00")
        && a.Days.ToHashSet().SetEquals(b.Days);

    private static bool Same(string a, string b) => Words.Fold(a) == Words.Fold(b);

    private void Level(string subject, AlarmLevel? old, AlarmLevel? now)
    {
        var lowered = now is null || now < old;
        Field(
            lowered ? ChangeKind.AlarmLevelLowered : ChangeKind.AlarmLevelRaised,
            lowered,
            $"Alarm level {(lowered ? "lowered" : "raised")}: {subject}",
            old?.ToString(),
            now?.ToString()
        );
    }

    private void Names(
        string noun,
        string suffix,
        IReadOnlyList<string> old,
        IReadOnlyList<string> now,
        ChangeKind removed,
        ChangeKind added,
        bool removalIsRisky
    )
    {
        foreach (var (gone, come) in Pair(old, now, Same).Where(pair => pair.Old is null || pair.New is null))
            Add(
                come is null ? removed : added,
                come is null && removalIsRisky,
                $"{noun} {(come is null ? "removed" : "added")}: {gone ?? come}{suffix}"
            );
    }

    private void Field(ChangeKind kind, bool risky, string what, string? old, string? now)
    {
        if (old != now)
            Add(kind, risky, $"{what} ({old ?? "none"} → {now ?? "none"})");
    }

    private void Add(ChangeKind kind, bool risky, string message) =>
        _changes.Add(new(after.Slug, kind, risky, Words.OneLine(message)));

    // Tries the surest test first, so that two entries with one name are not crossed.
    private static List<(T? Old, T? New)> Pair<T>(
        IReadOnlyList<T> old,
        IReadOnlyList<T> now,
        params Func<T, T, bool>[] tests
    )
        where T : class
    {
        var (partners, unpaired) = (new T?[old.Count], now.ToList());
        foreach (var test in tests)
        {
            for (var i = 0; i < old.Count; i++)
            {
                if (
                    partners[i] is not null
                    || unpaired.FindIndex(candidate => test(old[i], candidate)) is not (>= 0 and var at)
                )
                    continue;
                partners[i] = unpaired[at];
                unpaired.RemoveAt(at);
            }
        }
        return [.. old.Select((item, i) => ((T?)item, partners[i])), .. unpaired.Select(item => ((T?)null, (T?)item))];
    }
}
