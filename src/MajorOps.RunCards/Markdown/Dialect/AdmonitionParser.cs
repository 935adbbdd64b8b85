using System.Text.RegularExpressions;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Syntax;

namespace MajorOps.RunCards.Markdown.Dialect;

/// <summary>Reads an <see cref="Admonition"/>: its opening line, and the indented lines below it.</summary>
internal sealed partial class AdmonitionParser : BlockParser
{
    private const int ContentIndent = 4;

    // The parts of OpeningLinePattern.
    private const string Marker = @"(?<marker>!!!|\?\?\?\+?)";
    private const string TypeName = "(?<type>[A-Za-z][A-Za-z0-9_-]*)";
    private const string InlineOption = "(?: +inline(?: end)?)?";
    private const string ClassesAndQuotedTitle = """(?: +[A-Za-z0-9_-]+)* +["“](?<title>.*)["”]""";
    private const string UnquotedTitle = @" +(?<title>\S.*?)";

    public AdmonitionParser()
    {
        OpeningCharacters = ['!', '?'];
    }

    public override BlockState TryOpen(BlockProcessor processor)
    {
        // This cheap test spares most lines, such as images, the pattern.
        var mayBeMarker = processor.Line.PeekChar(2) == processor.CurrentChar;
        if (processor.IsCodeIndent || !mayBeMarker)
            return BlockState.None;

        var match = OpeningLinePattern().Match(processor.Line.ToString());
        if (!match.Success)
            return BlockState.None;

        var marker = match.Groups["marker"].Value;
        var type = match.Groups["type"].Value.ToLowerInvariant();
        var admonition = new Admonition(this, marker, type)
        {
            Column = processor.Column,
            Span = new SourceSpan(processor.Start, processor.Line.End),
        };

        if (ChooseTitle(admonition, match.Groups["title"]) is { } title)
        {
            admonition.Title = CreateParagraph(title, processor);
            admonition.Add(admonition.Title);
        }

        processor.NewBlocks.Push(admonition);
        return BlockState.ContinueDiscard;
    }

    public override BlockState TryContinue(BlockProcessor processor, Block block)
    {
        if (processor.IsBlankLine)
            return BlockState.Continue;
        if (processor.Indent < ContentIndent)
            return BlockState.None;

        processor.GoToColumn(processor.ColumnBeforeIndent + ContentIndent);
        return BlockState.Continue;
    }

    private static string? ChooseTitle(Admonition admonition, Group writtenTitle)
    {
        if (writtenTitle.Length > 0)
            return writtenTitle.Value;

        // Empty quotes ask for no title, but a collapsible call-out needs one to click on.
        var hasEmptyQuotes = writtenTitle.Success;
        if (hasEmptyQuotes && !admonition.IsCollapsible)
            return null;

        return Admonition.GetDefaultTitle(admonition.Type);
    }

    private static ParagraphBlock CreateParagraph(string text, BlockProcessor processor)
    {
        var paragraph = new ParagraphBlock { Line = processor.LineIndex, IsOpen = false };
        var slice = new StringSlice(text);
        paragraph.AppendLine(
            ref slice,
            column: 0,
            processor.LineIndex,
            processor.CurrentLineStartPosition,
            trackTrivia: false
        );
        return paragraph;
    }

    [GeneratedRegex($@"^{Marker} ?{TypeName}{InlineOption}(?:{ClassesAndQuotedTitle}|{UnquotedTitle})?\s*$")]
    private static partial Regex OpeningLinePattern();
}
