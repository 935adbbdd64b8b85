using Markdig.Extensions.Tables;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;

namespace MajorOps.RunCards.Markdown.Dialect;

/// <summary>Writes a table that scrolls by itself on a phone, with no inline styles and no empty headers.</summary>
internal sealed class ScrollingTableRenderer : HtmlObjectRenderer<Table>
{
    protected override void Write(HtmlRenderer renderer, Table table)
    {
        var wasImplicit = renderer.ImplicitParagraph;
        renderer.ImplicitParagraph = true;

        renderer.EnsureLine();
        renderer.WriteLine("<div class=\"scroll\" tabindex=\"0\"><table>");
        foreach (var row in table.Cast<TableRow>())
            WriteRow(renderer, table, row);
        renderer.WriteLine("</table></div>");

        renderer.ImplicitParagraph = wasImplicit;
    }

    private static void WriteRow(HtmlRenderer renderer, Table table, TableRow row)
    {
        renderer.Write(row.IsHeader ? "<thead><tr>" : "<tr>");
        for (var column = 0; column < row.Count; column++)
        {
            var cell = (TableCell)row[column];
            var tag = row.IsHeader && HasContent(cell) ? "th" : "td";
            var alignAttribute = GetAlignAttribute(table, column);

            renderer.Write('<').Write(tag).Write(alignAttribute).Write('>');
            renderer.WriteChildren(cell);
            renderer.Write("</").Write(tag).Write('>');
        }
        renderer.WriteLine(row.IsHeader ? "</tr></thead>" : "</tr>");
    }

    private static bool HasContent(TableCell cell) =>
        cell.Count > 0 && cell[0] is LeafBlock first && first.Inline?.FirstChild is not null;

    private static string GetAlignAttribute(Table table, int column)
    {
        var definition = table.ColumnDefinitions.ElementAtOrDefault(column);
        return definition?.Alignment switch
        {
            TableColumnAlign.Center => " align=\"center\"",
            TableColumnAlign.Right => " align=\"right\"",
            _ => "",
        };
    }
}
