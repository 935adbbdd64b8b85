using System.Text.RegularExpressions;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;

namespace MajorOps.RunCards.Markdown;

/// <summary>A MkDocs call-out: <c>!!! type "Title"</c>, folded with <c>???</c>, or folded but open with <c>???+</c>.</summary>
internal sealed class Admonition(BlockParser parser, string marker, string type) : ContainerBlock(parser)
{
    public string Marker => marker;

    public string Type => type;

    public ParagraphBlock? Title { get; init; }
}

internal sealed partial class AdmonitionParser : BlockParser
{
    private const int ContentIndent = 4;

    public AdmonitionParser() => OpeningCharacters = ['!', '?'];

    public override BlockState TryOpen(BlockProcessor processor)
    {
        if (
            processor.IsCodeIndent
            || processor.Line.PeekChar(2) != processor.CurrentChar
            || Opening().Match(processor.Line.ToString()) is not { Success: true } match
        )
            return BlockState.None;

        var (marker, type) = (match.Groups["marker"].Value, match.Groups["type"].Value.ToLowerInvariant());
        var text = match.Groups["title"].Value;
        if (text.Length == 0 && (!match.Groups["title"].Success || marker != "!!!"))
            text = char.ToUpperInvariant(type[0]) + type[1..];

        var block = new Admonition(this, marker, type)
        {
            Column = processor.Column,
            Span = new SourceSpan(processor.Start, processor.Line.End),
            Title = text.Length == 0 ? null : new ParagraphBlock { Line = processor.LineIndex, IsOpen = false },
        };
        if (block.Title is { } title)
        {
            var slice = new StringSlice(text);
            title.AppendLine(ref slice, 0, processor.LineIndex, processor.CurrentLineStartPosition, false);
            block.Add(title);
        }
        processor.NewBlocks.Push(block);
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

    [GeneratedRegex(
        """^(?<marker>!!!|\?\?\?\+?) ?(?<type>[A-Za-z][A-Za-z0-9_-]*)(?: +inline(?: end)?)?(?:(?: +[A-Za-z0-9_-]+)* +["“](?<title>.*)["”]| +(?<title>\S.*?))?\s*$"""
    )]
    private static partial Regex Opening();
}

/// <summary>Writes the HTML that MkDocs writes, so that its themes style the export.</summary>
internal sealed class AdmonitionRenderer : HtmlObjectRenderer<Admonition>
{
    public static readonly string[] Types =
    [
        "note",
        "abstract",
        "info",
        "tip",
        "success",
        "question",
        "warning",
        "caution",
        "attention",
        "important",
        "failure",
        "danger",
        "error",
        "bug",
        "example",
        "quote",
    ];

    protected override void Write(HtmlRenderer renderer, Admonition block)
    {
        var folds = block.Marker != "!!!";
        var type = Types.Contains(block.Type) ? block.Type : "note";
        renderer
            .EnsureLine()
            .WriteLine(
                folds
                    ? $"<details class=\"{type}\"{(block.Marker == "???+" ? " open" : "")}>"
                    : $"<div class=\"admonition {type}\">"
            );

        var wasImplicit = renderer.ImplicitParagraph;
        renderer.ImplicitParagraph = false;
        foreach (var child in block)
        {
            if (child == block.Title)
                renderer
                    .Write(folds ? "<summary>" : "<p class=\"admonition-title\">")
                    .WriteLeafInline(block.Title)
                    .WriteLine(folds ? "</summary>" : "</p>");
            else
                renderer.Write(child);
        }
        renderer.ImplicitParagraph = wasImplicit;
        renderer.EnsureLine().WriteLine(folds ? "</details>" : "</div>");
    }
}
