namespace MajorOps.RunCards.Tests.Releases.Comparers;

/// <summary>Finds the changes to a verb that break a script written for the pinned one.</summary>
internal static class CommandComparer
{
    public static List<string> Compare(CommandHelp pinned, CommandHelp current, string place) =>
        [
            .. pinned.Verbs.Except(current.Verbs).Select(verb => $"{place} {verb}: lost"),
            .. CompareArguments(pinned.Arguments, current.Arguments, place),
            .. CompareFlags(pinned.Flags, current.Flags, place),
        ];

    // An argument is known by its position. Its placeholder is only wording.
    private static List<string> CompareArguments(List<CommandInput> pinned, List<CommandInput> current, string place)
    {
        var breaks = new List<string>();
        foreach (var (position, argument) in pinned.Index())
            breaks.AddRange(CompareInputs(argument, current.ElementAtOrDefault(position), place, argument.Names[0]));
        breaks.AddRange(FindRequired(current.Skip(pinned.Count), place));
        return breaks;
    }

    private static List<string> CompareFlags(List<CommandInput> pinned, List<CommandInput> current, string place)
    {
        var breaks = new List<string>();
        foreach (var flag in pinned)
        {
            foreach (var name in flag.Names)
                breaks.AddRange(CompareInputs(flag, current.Find(other => other.Names.Contains(name)), place, name));
        }

        var pinnedNames = pinned.SelectMany(flag => flag.Names).ToHashSet();
        var added = current.Where(flag => !pinnedNames.Overlaps(flag.Names));
        breaks.AddRange(FindRequired(added, place));
        return breaks;
    }

    private static IEnumerable<string> FindRequired(IEnumerable<CommandInput> added, string place) =>
        added.Where(input => input.IsRequired).Select(input => $"{place} {input.Names[0]}: newly required");

    private static IEnumerable<string> CompareInputs(
        CommandInput pinned,
        CommandInput? current,
        string verb,
        string name
    )
    {
        var place = $"{verb} {name}";
        if (current is null)
        {
            yield return $"{place}: lost";
            yield break;
        }

        if (pinned.TakesValue != current.TakesValue)
            yield return current.TakesValue ? $"{place}: now takes a value" : $"{place}: no longer takes a value";
        if (current.IsRequired && !pinned.IsRequired)
            yield return $"{place}: newly required";
        if (pinned.TakesMany && !current.TakesMany)
            yield return $"{place}: no longer takes many";
        if (pinned.Default is not null && pinned.Default != current.Default)
            yield return $"{place}: the default was '{pinned.Default}', is '{current.Default}'";
        if (pinned.Choices.Count == 0 && current.Choices.Count > 0)
            yield return $"{place}: now takes only some values";
        foreach (var choice in pinned.Choices.Except(current.Choices))
            yield return $"{place}: lost the choice '{choice}'";
    }
}
