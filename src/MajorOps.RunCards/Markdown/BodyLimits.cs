using Markdig;

namespace MajorOps.RunCards.Markdown;

/// <summary>Finds the part of a body that the parser cannot read, or would take minutes over. Lines count from 0.</summary>
internal static class BodyLimits
{
    public const string Advice =
        "If it is a pasted log or other raw text, put it between two ``` lines. Otherwise flatten or split it.";

    private const int MostLinksOnALine = 500;
    private const int MostTableCells = 100_000;

    public static int? FirstHeavyLine(string text)
    {
        var (line, start, widest, fenced) = (0, 0, 0, false);
        foreach (var content in text.AsSpan().EnumerateLines())
        {
            fenced ^= content.StartsWith("```");
            (start, widest) =
                fenced || content.IsWhiteSpace() ? (line + 1, 0) : (start, Math.Max(widest, content.Count('|')));
            if (
                !fenced
                && (content.Count("](") > MostLinksOnALine || (long)widest * (line - start + 1) > MostTableCells)
            )
                return start;
            line++;
        }
        return null;
    }

    /// <summary>Markdig does not say where it gave up, so each paragraph is tried alone.</summary>
    public static int FirstTooDeepLine(string text, MarkdownPipeline pipeline)
    {
        var line = 0;
        foreach (var paragraph in text.Split("\n\n"))
        {
            try
            {
                Markdig.Markdown.ToHtml(paragraph, pipeline);
            }
            catch (ArgumentException)
            {
                return line + paragraph.AsSpan().IndexOfAnyExcept('\n');
            }
            line += paragraph.AsSpan().Count('\n') + 2;
        }
        return 0;
    }
}
