using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Tests.Releases.Comparers;

/// <summary>What one verb's <c>--help</c> promises. Its sub-verbs are listed with their aliases.</summary>
internal sealed partial record CommandHelp(List<string> Verbs, List<CommandInput> Arguments, List<CommandInput> Flags)
{
    public static CommandHelp Parse(string help)
    {
        var usage = ReadRows(help, "Usage:").FirstOrDefault()?.Label ?? "";
        var verbs = ReadRows(help, "Commands:").SelectMany(row => NamesIn(row.Label));
        var arguments = ReadRows(help, "Arguments:").Select(row => ParseArgument(row, usage));
        var flags = ReadRows(help, "Options:").Select(ParseFlag);
        return new CommandHelp([.. verbs], [.. arguments], [.. flags]);
    }

    private static List<Row> ReadRows(string help, string heading)
    {
        var lines = help.ReplaceLineEndings("\n").Split('\n');
        var section = lines.SkipWhile(line => line != heading).Skip(1).TakeWhile(line => line.Length > 0);
        var rows = new List<Row>();
        foreach (var line in section)
        {
            var columns = line.Trim().Split("  ", 2, StringSplitOptions.TrimEntries);
            rows.Add(new Row(columns[0], columns.ElementAtOrDefault(1) ?? ""));
        }
        return rows;
    }

    // The usage line writes an optional argument as [<DIR>], and one that takes many as <FILE>...
    private static CommandInput ParseArgument(Row row, string usage) =>
        new()
        {
            Names = [row.Label],
            TakesValue = true,
            IsRequired = usage.Contains($" {row.Label}", StringComparison.Ordinal),
            TakesMany = usage.Contains($"{row.Label}...", StringComparison.Ordinal),
            Choices = ChoicesIn(row.Label),
            Default = DefaultIn(row.Description),
        };

    private static CommandInput ParseFlag(Row row) =>
        new()
        {
            Names = NamesIn(row.Label),
            TakesValue = Placeholder().IsMatch(row.Label),
            IsRequired = row.Label.Contains("(REQUIRED)", StringComparison.Ordinal),
            TakesMany = row.Description.Contains("May be repeated", StringComparison.Ordinal),
            Choices = ChoicesIn(row.Label),
            Default = DefaultIn(row.Description),
        };

    private static List<string> NamesIn(string label)
    {
        var names = label.Split('<', '(')[0];
        return [.. names.Split(',', StringSplitOptions.TrimEntries)];
    }

    private static List<string> ChoicesIn(string label)
    {
        var placeholder = Placeholder().Match(label).Groups["text"].Value;
        return placeholder.Contains('|') ? [.. placeholder.Split('|')] : [];
    }

    private static string? DefaultIn(string description)
    {
        var match = StatedDefault().Match(description);
        return match.Success ? match.Groups["value"].Value : null;
    }

    [GeneratedRegex("<(?<text>[^>]+)>")]
    private static partial Regex Placeholder();

    // The parser's own "[default: text]", or a sentence such as "Default: never."
    [GeneratedRegex(@"\[default: (?<value>.*)\]$|Default: (?<value>.+?)(\. |\.?$)")]
    private static partial Regex StatedDefault();

    private sealed record Row(string Label, string Description);
}
