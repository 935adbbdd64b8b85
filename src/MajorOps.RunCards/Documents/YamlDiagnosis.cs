using System.Text.RegularExpressions;
using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Documents;

/// <summary>Turns "the parser gave up here" into the slip that most likely caused it.</summary>
internal static partial class YamlDiagnosis
{
    public const string CurlyQuotes =
        "YAML does not know curly quotes (“ ” ‘ ’). Replace them with straight double quotes (\").";

    private const int LinesSearched = 200;

    public static (Position Position, string Message) Explain(string yaml, Position stopped)
    {
        var lines = yaml.TrimEnd('\n').Split('\n');
        var last = Math.Clamp(stopped.Line - 1, 0, lines.Length - 1);

        var heading = Array.FindIndex(lines, 0, last + 1, line => line.StartsWith("## ", StringComparison.Ordinal));
        if (heading >= 0 && !lines[heading..].Any(line => TopLevelKey().IsMatch(line)))
            return (
                new(heading + 1, 1),
                "The body seems to start here, but the front matter has no closing '---'. Add a line with only '---' after the last field."
            );

        // The parser stops at the slip or soon after it; on a tab, it names the value before.
        var suspects = Enumerable.Range(0, Math.Min(last + 1, LinesSearched)).Select(back => last - back).ToList();
        suspects.InsertRange(1, Enumerable.Range(last + 1, Math.Min(1, lines.Length - last - 1)));

        // For some tabs it names no line at all.
        suspects.AddRange(
            Enumerable
                .Range(last, lines.Length - last)
                .Where(index => lines[index].TrimStart(' ').StartsWith('\t'))
                .Take(1)
        );
        foreach (var index in suspects)
        {
            if (!IsInTextBlock(lines, index) && Inspect(lines, index) is var (column, message))
                return (new(index + 1, column + 1), message);
        }

        if (
            KeyAndValue().Match(lines[last]) is { Groups: var groups }
            && !groups["key"].Success
            && !lines[last].TrimStart().StartsWith('-')
            && lines[last].Trim().Length > 0
        )
            return (
                new(last + 1, Indent(lines[last]) + 1),
                "This line is not a field. Write it as 'key: value', with a colon and a space, or indent it if it continues the line above."
            );
        return (
            new(last + 1, Math.Max(1, stopped.Column)),
            "The YAML cannot be read here. Check the indentation: fields of one entry line up under each other, and each list entry starts with '- '."
        );
    }

    private static (int Column, string Message)? Inspect(string[] lines, int index)
    {
        var line = lines[index];
        var tab = line.AsSpan(0, Indent(line)).IndexOf('\t');
        if (tab >= 0 && line.Trim().Length > 0)
            return (tab, "This line is indented with a tab, which YAML does not allow. Indent it with spaces.");
        if (line.StartsWith("```", StringComparison.Ordinal))
            return (0, "A code fence was pasted with the YAML. Delete the lines that start with ```.");
        if (line.StartsWith("=======", StringComparison.Ordinal))
            return (0, "A merge conflict marker was left here. Keep the right lines and delete it.");

        if (WrongBullet().Match(line) is { Success: true } bullet)
            return (bullet.Groups[1].Index, "A list entry starts with a hyphen and a space, '- '.");
        if (EqualsSign().Match(line) is { Success: true } equals)
            return (equals.Length - 1, "A field is written 'key: value', with a colon in place of the =.");

        var match = KeyAndValue().Match(line);
        var (value, at) = (match.Groups["value"].Value.TrimEnd(), match.Groups["value"].Index);
        if (value.Length == 0 || value[0] == '#')
            return null;
        if (!match.Groups["key"].Success && !line.TrimStart().StartsWith('-') && MissingSpace().IsMatch(value))
            return (at + value.IndexOf(':'), "A space is missing after this colon. Write the field as 'key: value'.");

        var plain = value.Split(" #")[0];
        var colon = (plain + " ").IndexOf(": ", StringComparison.Ordinal);
        return value[0] switch
        {
            '“' or '”' or '‘' or '„' when colon >= 0 || !match.Groups["key"].Success => (at, CurlyQuotes),
            '"' or '\'' when QuotedValue().IsMatch(value) => value[0] == '"'
            && BadEscape().IsMatch(value.Replace(@"\\", ""))
                ? (at, "Inside double quotes, a backslash starts an escape. Write it twice, or use single quotes.")
                : null,
            '"' or '\'' when value.AsSpan(1).Contains(value[0]) => (
                at,
                "Text follows this value's closing quote. Put the whole value in one pair of quotes, of the kind that it does not contain."
            ),
            '"' or '\'' when value.AsSpan().ContainsAny("“”’") => (at, CurlyQuotes),
            '"' or '\'' => (at, "This quote is never closed. Add the closing quote."),
            '[' or '{' => InspectBrackets(value, lines.ElementAtOrDefault(index + 1) ?? "", Indent(line)) is { } problem
                ? (at, problem)
                : null,
            '@' or '`' or '%' => (at, $"A value cannot start with {value[0]} in YAML. Put it in double quotes."),
            '|' or '>' when !TextBlockStart().IsMatch(line) => (
                at,
                $"A value cannot start with {value[0]} in YAML. Put it in double quotes."
            ),
            '*' when value.Contains(' ') || value.StartsWith("**", StringComparison.Ordinal) => (
                at,
                "A value cannot start with * in YAML. Put it in double quotes."
            ),
            not '&' when colon >= 0 && match.Groups["key"].Success => (
                at + colon,
                "This value holds a colon and a space (': '), which YAML reads as another key. Put the whole value in double quotes."
            ),
            _ => null,
        };
    }

    private static string? InspectBrackets(string value, string nextLine, int indent)
    {
        var closer = value[0] == '[' ? ']' : '}';
        var close = value.LastIndexOf(closer);
        if (close < 0)
            return Indent(nextLine) > indent && !KeyAndValue().Match(nextLine).Groups["key"].Success
                ? null
                : $"This {value[0]} is never closed. Add the closing bracket, {closer}.";
        return value[(close + 1)..].TrimStart() is "" or ['#' or ',', ..]
            ? null
            : "YAML reads a value that starts with a bracket as a list. Put the whole value in double quotes.";
    }

    private static bool IsInTextBlock(string[] lines, int index)
    {
        for (var (above, indent) = (index - 1, Indent(lines[index])); above >= 0 && indent > 0; above--)
        {
            if (lines[above].Trim().Length == 0 || Indent(lines[above]) >= indent)
                continue;
            if (TextBlockStart().IsMatch(lines[above]))
                return !lines[index].StartsWith('\t');
            indent = Indent(lines[above]);
        }
        return false;
    }

    private static int Indent(string line) => line.Length - line.AsSpan().TrimStart().Length;

    [GeneratedRegex(@"^\s*(?:-\s+)*(?:(?<key>[\w<][\w <-]{0,80}):(?:\s+|$))?(?<value>.*)")]
    private static partial Regex KeyAndValue();

    [GeneratedRegex(@"^\s*([*•–] |-(?=[A-Za-z]\w*:))")]
    private static partial Regex WrongBullet();

    [GeneratedRegex(@"^\s*\w+ *=")]
    private static partial Regex EqualsSign();

    [GeneratedRegex(@"^[a-z]\w*:(\s|$)")]
    private static partial Regex TopLevelKey();

    [GeneratedRegex(@"^\w+:[^\s/]")]
    private static partial Regex MissingSpace();

    [GeneratedRegex("""^("(?>[^"\\]|\\.)*"|'(?>[^']|'')*')\s*($|[#,:\]}])""")]
    private static partial Regex QuotedValue();

    [GeneratedRegex("""\\([^0abtnvfre "/NLP_xuU]|[xuU][^0-9a-fA-F])""")]
    private static partial Regex BadEscape();

    [GeneratedRegex(@"[:-] +[|>][+\-0-9]*\s*(#.*)?$")]
    private static partial Regex TextBlockStart();
}
