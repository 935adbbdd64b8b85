using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Documents;

/// <summary>One line of YAML that the parser could not read, taken apart by its looks alone.</summary>
internal sealed partial class YamlLine(string text)
{
    private readonly Match _parts = KeyAndValuePattern().Match(text);

    public string Text => text;

    public int Indent => MeasureIndent(text);

    public bool IsBlank => string.IsNullOrWhiteSpace(text);

    public bool IsListEntry => text.TrimStart().StartsWith('-');

    public bool HasKey => _parts.Groups["key"].Success;

    /// <summary>What follows the indent, any list hyphens and the key.</summary>
    public string Value => _parts.Groups["value"].Value.TrimEnd();

    /// <summary>Where <see cref="Value"/> starts in the line, counted from 0.</summary>
    public int ValueOffset => _parts.Groups["value"].Index;

    public static int MeasureIndent(string line) => line.Length - line.AsSpan().TrimStart().Length;

    /// <summary>Whether a line ends in | or &gt;, so that the indented lines below it are free text.</summary>
    public static bool StartsTextBlock(string line) => TextBlockStartPattern().IsMatch(line);

    [GeneratedRegex(@"^\s*(?:-\s+)*(?:(?<key>[\w<][\w <-]{0,80}):(?:\s+|$))?(?<value>.*)")]
    private static partial Regex KeyAndValuePattern();

    [GeneratedRegex(@"[:-] +[|>][+\-0-9]*\s*(#.*)?$")]
    private static partial Regex TextBlockStartPattern();
}
