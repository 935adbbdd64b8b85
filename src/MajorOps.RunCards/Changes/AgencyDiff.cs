using System.Globalization;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Changes;

/// <summary>What changed in one card's meaning. Spelling, key order and encoding are no change.</summary>
internal sealed class AgencyDiff
{
    private readonly AgencyCard _before;
    private readonly AgencyCard _after;
    private readonly ChangeCollector _changes;

    private AgencyDiff(AgencyCard before, AgencyCard after, ChangeCollector changes)
    {
        _before = before;
        _after = after;
        _changes = changes;
    }

    public static List<CardChange> Compare(Agency before, Agency after)
    {
        var changes = new ChangeCollector(after.Slug);
        new AgencyDiff(before.Card, after.Card, changes).CompareCards();

        if (TextNormaliser.OneLine(before.Body.Source) != TextNormaliser.OneLine(after.Body.Source))
            changes.Add(ChangeKind.BodyChanged, "Body text changed");

        return changes.Changes;
    }

    private void CompareCards()
    {
        _changes.AddIfLevelChanged("default", _before.DefaultAlarmLevel, _after.DefaultAlarmLevel);
        new ContactDiff(_changes).Compare(_before.Contacts, _after.Contacts);
        CompareSystems();
        CompareTriggers();
        new WindowDiff(_changes).Compare(_before, _after);
        CompareAliases(_before.Aliases, _after.Aliases, suffix: "");
        CompareMutualAid();

        CompareField("Name changed", _before.Name, _after.Name);
        CompareField("Description changed", _before.ShortDescription, _after.ShortDescription);
        CompareField("Division changed", _before.Division, _after.Division);
        CompareField("Last reviewed", FormatDate(_before.LastReviewed), FormatDate(_after.LastReviewed));
    }

    private void CompareSystems()
    {
        foreach (var pair in ListPairing.Pair(_before.Systems, _after.Systems, HaveSameName))
        {
            if (pair.After is null)
                _changes.Add(ChangeKind.SystemRemoved, $"System removed: {pair.Before!.Name}", risky: true);
            else if (pair.Before is null)
                _changes.Add(ChangeKind.SystemAdded, $"System added: {pair.After.Name}");
            else
                CompareSystem(pair.Before, pair.After);
        }
    }

    private void CompareSystem(SystemClass before, SystemClass after)
    {
        // A system that only follows the default level has been reported with the default.
        var hasOwnLevel = before.AlarmLevel is not null || after.AlarmLevel is not null;
        if (hasOwnLevel)
            _changes.AddIfLevelChanged(after.Name, _before.LevelOf(before), _after.LevelOf(after));

        CompareAliases(before.Aliases, after.Aliases, suffix: $" (of {after.Name})");
    }

    private void CompareTriggers()
    {
        var pairs = ListPairing.Pair(_before.AlarmTriggers, _after.AlarmTriggers, HaveSameCondition);
        foreach (var pair in pairs)
        {
            if (pair.After is null)
            {
                var message = $"Alarm trigger removed: {Describe(pair.Before!)}";
                _changes.Add(ChangeKind.TriggerRemoved, message, risky: true);
            }
            else if (pair.Before is null)
            {
                _changes.Add(ChangeKind.TriggerAdded, $"Alarm trigger added: {Describe(pair.After)}");
            }
            else
            {
                var subject = $"when \"{pair.After.When}\"";
                _changes.AddIfLevelChanged(subject, pair.Before.AlarmLevel, pair.After.AlarmLevel);
            }
        }
    }

    private void CompareAliases(IReadOnlyList<string> before, IReadOnlyList<string> after, string suffix)
    {
        foreach (var pair in ListPairing.Pair(before, after, ListPairing.IsSameText))
        {
            if (pair.After is null)
                _changes.Add(ChangeKind.AliasRemoved, $"Alias removed: {pair.Before}{suffix}");
            else if (pair.Before is null)
                _changes.Add(ChangeKind.AliasAdded, $"Alias added: {pair.After}{suffix}");
        }
    }

    private void CompareMutualAid()
    {
        var pairs = ListPairing.Pair(_before.MutualAidAgencies, _after.MutualAidAgencies, ListPairing.IsSameText);
        foreach (var pair in pairs)
        {
            if (pair.After is null)
                _changes.Add(ChangeKind.MutualAidRemoved, $"Mutual aid removed: {pair.Before}", risky: true);
            else if (pair.Before is null)
                _changes.Add(ChangeKind.MutualAidAdded, $"Mutual aid added: {pair.After}");
        }
    }

    private void CompareField(string label, string? before, string? after) =>
        _changes.AddIfChanged(ChangeKind.FieldChanged, label, before, after);

    private static bool HaveSameName(SystemClass before, SystemClass after) =>
        ListPairing.IsSameText(before.Name, after.Name);

    private static bool HaveSameCondition(AlarmTrigger before, AlarmTrigger after) =>
        ListPairing.IsSameText(before.When, after.When);

    private static string Describe(AlarmTrigger trigger) => $"{trigger.When} ({trigger.AlarmLevel})";

    private static string? FormatDate(DateOnly? date) => date?.ToString("O", CultureInfo.InvariantCulture);
}
