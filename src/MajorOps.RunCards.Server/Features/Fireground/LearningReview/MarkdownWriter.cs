using System.Text;
using System.Text.RegularExpressions;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Fireground;

/// <summary>Builds a Markdown document, in which what people typed stays text.</summary>
internal sealed partial class MarkdownWriter
{
    private readonly StringBuilder _text = new();

    /// <summary>On one line, so that it starts no block, and with nothing in it that Markdown acts on.</summary>
    public static string Escape(string? text)
    {
        var lines = (text ?? "").Split('\n').Select(TextNormaliser.OneLine).Where(line => line.Length > 0);
        return MarkdownSyntax().Replace(string.Join(" / ", lines), EscapeSign);
    }

    public void AddLine(string markdown = "") => _text.Append(markdown).Append('\n');

    public void AddBlock(string markdown)
    {
        AddLine(markdown);
        AddLine();
    }

    public void AddHeading(string title) => AddBlock($"## {title}");

    /// <summary>A section that holds one table. Its cells are escaped.</summary>
    public void AddTable(string title, string[] columns, IReadOnlyList<string?[]> rows)
    {
        AddHeading(title);
        if (rows.Count == 0)
        {
            AddBlock("None recorded.");
            return;
        }

        AddRow(columns);
        AddLine("|" + string.Concat(Enumerable.Repeat("---|", columns.Length)));
        foreach (var row in rows)
            AddRow(row.Select(Escape));

        AddLine();
    }

    public override string ToString() => _text.ToString().TrimEnd() + "\n";

    private static string EscapeSign(Match sign) =>
        sign.Value switch
        {
            "<" => "&lt;",
            "&" => "&amp;",
            _ => "\\" + sign.Value,
        };

    // Inline signs, an entity's ampersand, an underscore at a word's edge, and what starts a block or ends a heading.
    [GeneratedRegex(@"[\\`*\[\]<|~]|&(?=#?\w+;)|(?<![\p{L}\d])_|_(?![\p{L}\d])|^[#>+=-]|(?<=^\d+)[.)](?= |$)|#$")]
    private static partial Regex MarkdownSyntax();

    private void AddRow(IEnumerable<string> cells) => AddLine($"| {string.Join(" | ", cells)} |");
}
