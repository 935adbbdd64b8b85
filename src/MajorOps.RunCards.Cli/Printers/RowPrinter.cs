using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cli.Printers;

/// <summary>Prints a title, and rows under it that each have a label and one line of text.</summary>
internal sealed class RowPrinter(Terminal terminal)
{
    private const int LabelWidth = 13;

    public void PrintTitle(string title, string details)
    {
        var boldTitle = terminal.Paint(Style.Bold, TextNormaliser.OneLine(title));
        terminal.Out.WriteLine($"{boldTitle} ({details})");
    }

    public void PrintLevel(AlarmLevel level, string suffix = "")
    {
        var style = level switch
        {
            AlarmLevel.Box3 => Style.Red,
            AlarmLevel.Box2 => Style.Yellow,
            _ => Style.Bold,
        };
        PrintRow("Alarm level", $"{level} ({level.SeverityName}: {level.Response}){suffix}", style);
    }

    /// <summary>Only the first row shows the label.</summary>
    public void PrintRows(string label, IEnumerable<string> rows, Style? style = null)
    {
        foreach (var (index, row) in rows.Index())
            PrintRow(index == 0 ? label : "", row, style);
    }

    public void PrintRow(string label, string row, Style? style = null)
    {
        var text = TextNormaliser.OneLine(row);
        if (style is not null)
            text = terminal.Paint(style.Value, text);

        var paddedLabel = terminal.Paint(Style.Faint, label.PadRight(LabelWidth));
        terminal.Out.WriteLine(paddedLabel + text);
    }
}
