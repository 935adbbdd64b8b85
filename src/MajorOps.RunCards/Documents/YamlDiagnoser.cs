using System.Text.RegularExpressions;
using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Documents;

/// <summary>A mistake and its place in a piece of YAML, counted from 1.</summary>
internal sealed record YamlDiagnosis(int Line, int Column, string Message);

/// <summary>Turns "the parser gave up here" into the mistake that most likely caused it.</summary>
internal static partial class YamlDiagnoser
{
    private const int MaxLinesSearched = 200;

    public static YamlDiagnosis Diagnose(string yaml, Position stoppedAt)
    {
        var lines = yaml.TrimEnd('\n').Split('\n');
        var stopIndex = Math.Clamp(stoppedAt.Line - 1, 0, lines.Length - 1);

        return FindUnclosedFrontMatter(lines, stopIndex)
            ?? FindCommonMistake(lines, stopIndex)
            ?? GiveGeneralAdvice(lines, stopIndex, stoppedAt.Column);
    }

    /// <summary>A Markdown heading with no fields after it means that the body was read as YAML.</summary>
    private static YamlDiagnosis? FindUnclosedFrontMatter(string[] lines, int stopIndex)
    {
        var headingIndex = Array.FindIndex(lines, startIndex: 0, count: stopIndex + 1, IsMarkdownHeading);
        if (headingIndex < 0)
            return null;

        var hasFieldsBelow = lines[headingIndex..].Any(line => TopLevelKeyPattern().IsMatch(line));
        if (hasFieldsBelow)
            return null;

        return new YamlDiagnosis(
            Line: headingIndex + 1,
            Column: 1,
            "The body seems to start here, but the front matter has no closing '---'. "
                + "Add a line with only '---' after the last field."
        );
    }

    private static YamlDiagnosis? FindCommonMistake(string[] lines, int stopIndex)
    {
        foreach (var index in ListSuspectLines(lines, stopIndex))
        {
            if (IsInTextBlock(lines, index))
                continue;

            var nextLine = lines.ElementAtOrDefault(index + 1) ?? "";
            var inspector = new YamlLineInspector(new YamlLine(lines[index]), new YamlLine(nextLine));
            if (inspector.FindMistake() is { } mistake)
                return new YamlDiagnosis(index + 1, mistake.Offset + 1, mistake.Message);
        }
        return null;
    }

    /// <summary>The indexes of the lines that may hold the mistake, likeliest first.</summary>
    private static List<int> ListSuspectLines(string[] lines, int stopIndex)
    {
        var suspects = new List<int> { stopIndex };

        // On a tab, the parser names the value before it.
        if (stopIndex + 1 < lines.Length)
            suspects.Add(stopIndex + 1);

        // It may also stop some lines after the mistake.
        var firstIndex = Math.Max(0, stopIndex + 1 - MaxLinesSearched);
        for (var index = stopIndex - 1; index >= firstIndex; index--)
            suspects.Add(index);

        // For some tabs it names no line at all.
        var tabIndex = Array.FindIndex(lines, stopIndex, IsIndentedWithTab);
        if (tabIndex >= 0)
            suspects.Add(tabIndex);

        return suspects;
    }

    private static YamlDiagnosis GiveGeneralAdvice(string[] lines, int stopIndex, int stopColumn)
    {
        var line = new YamlLine(lines[stopIndex]);
        var isStrayText = !line.HasKey && !line.IsListEntry && !line.IsBlank;
        if (isStrayText)
        {
            return new YamlDiagnosis(
                Line: stopIndex + 1,
                Column: line.Indent + 1,
                "This line is not a field. Write it as 'key: value', with a colon and a space, "
                    + "or indent it if it continues the line above."
            );
        }

        return new YamlDiagnosis(
            Line: stopIndex + 1,
            Column: Math.Max(1, stopColumn),
            "The YAML cannot be read here. Check the indentation: "
                + "fields of one entry line up under each other, and each list entry starts with '- '."
        );
    }

    /// <summary>Climbs through the less indented lines above, looking for one that starts a text block.</summary>
    private static bool IsInTextBlock(string[] lines, int index)
    {
        var indent = YamlLine.MeasureIndent(lines[index]);
        for (var above = index - 1; above >= 0 && indent > 0; above--)
        {
            var lineAbove = lines[above];
            var indentAbove = YamlLine.MeasureIndent(lineAbove);
            if (string.IsNullOrWhiteSpace(lineAbove) || indentAbove >= indent)
                continue;

            // Even a text block cannot be indented with a tab.
            if (YamlLine.StartsTextBlock(lineAbove))
                return !lines[index].StartsWith('\t');

            indent = indentAbove;
        }
        return false;
    }

    private static bool IsMarkdownHeading(string line) => line.StartsWith("## ", StringComparison.Ordinal);

    private static bool IsIndentedWithTab(string line) => line.TrimStart(' ').StartsWith('\t');

    [GeneratedRegex(@"^[a-z]\w*:(\s|$)")]
    private static partial Regex TopLevelKeyPattern();
}
