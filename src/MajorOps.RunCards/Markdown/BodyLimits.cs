using Markdig;

namespace MajorOps.RunCards.Markdown;

/// <summary>Finds the part of a body that the parser cannot read, or would take minutes over.</summary>
/// <remarks>Line indexes count from 0.</remarks>
internal static class BodyLimits
{
    public const string Advice =
        "If it is a pasted log or other raw text, put it between two ``` lines. Otherwise flatten or split it.";

    private const int MaxLinksPerLine = 500;
    private const int MaxTableCells = 100_000;
    private const string ParagraphBreak = "\n\n";

    /// <summary>The line index of the first paragraph that has too many table cells, or links on one line.</summary>
    public static int? FindOversizedParagraph(string text)
    {
        var lineIndex = -1;
        var paragraphStart = 0;
        var columnCount = 0;
        var isInCodeFence = false;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            lineIndex++;
            if (line.StartsWith("```"))
                isInCodeFence = !isInCodeFence;

            if (isInCodeFence || line.IsWhiteSpace())
            {
                paragraphStart = lineIndex + 1;
                columnCount = 0;
                continue;
            }

            // Every row of a table is padded to the width of the widest.
            columnCount = Math.Max(columnCount, line.Count('|'));
            var rowCount = lineIndex - paragraphStart + 1;
            var cellCount = (long)columnCount * rowCount;
            var linkCount = line.Count("](");
            if (linkCount > MaxLinksPerLine || cellCount > MaxTableCells)
                return paragraphStart;
        }
        return null;
    }

    /// <summary>The line index of the first paragraph that is nested too deeply, or else 0.</summary>
    public static int FindTooDeepParagraph(string text, MarkdownPipeline pipeline)
    {
        // Markdig does not say where it gave up, so each paragraph is tried alone.
        var lineIndex = 0;
        foreach (var paragraph in text.Split(ParagraphBreak))
        {
            if (!CanRender(paragraph, pipeline))
            {
                var leadingBlankLines = paragraph.AsSpan().IndexOfAnyExcept('\n');
                return lineIndex + leadingBlankLines;
            }
            lineIndex += paragraph.AsSpan().Count('\n') + ParagraphBreak.Length;
        }
        return 0;
    }

    private static bool CanRender(string markdown, MarkdownPipeline pipeline)
    {
        try
        {
            Markdig.Markdown.ToHtml(markdown, pipeline);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
