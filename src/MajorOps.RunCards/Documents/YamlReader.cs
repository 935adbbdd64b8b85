using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace MajorOps.RunCards.Documents;

/// <summary>Builds a tree from YAML events. Every scalar stays text: the schema types it later.</summary>
internal sealed class YamlReader
{
    public const int MaxDepth = 64;

    private const int MaxNodes = 100_000;
    private const int RootDepth = 1;
    private const char NoBreakSpace = '\u00A0';
    private const string MergeKey = "<<";

    private readonly Dictionary<string, AnchoredNode> _anchors = [];
    private readonly SourceText _yaml;
    private readonly FileFindings _findings;
    private readonly Parser _parser;

    // Both count an alias as a copy of what it refers to, so that a small file cannot expand into a huge tree.
    private int _nodeCount;
    private int _deepestLevel;

    private YamlReader(SourceText yaml, FileFindings findings)
    {
        // Text pasted from a web page or a chat is indented with no-break spaces.
        _yaml = yaml with { Text = yaml.Text.Replace(NoBreakSpace, ' ') };
        _findings = findings;
        _parser = new Parser(new StringReader(_yaml.Text));
    }

    /// <summary>The tree, or null after a finding.</summary>
    public static DocumentNode? Read(SourceText yaml, FileFindings findings) =>
        new YamlReader(yaml, findings).ReadOrReport();

    private DocumentNode? ReadOrReport()
    {
        try
        {
            return ReadDocument();
        }
        catch (FatalFindingException fatal)
        {
            _findings.Add(fatal.Rule, fatal.Position, fatal.Message);
        }
        catch (YamlException exception)
        {
            ReportSyntaxError(exception.Start);
        }
        catch (Exception exception)
            when (exception is InvalidOperationException or ArgumentException or OverflowException)
        {
            // On some broken input the scanner throws these in place of its own exception.
            ReportSyntaxError(_parser.Current?.End ?? Mark.Empty);
        }
        return null;
    }

    private void ReportSyntaxError(Mark mark)
    {
        var stoppedAt = new Position((int)mark.Line, (int)mark.Column);
        var diagnosis = YamlDiagnoser.Diagnose(_yaml.Text, stoppedAt);
        var position = new Position(diagnosis.Line + _yaml.LinesBefore, diagnosis.Column);
        _findings.Add(Rule.UnreadableYaml, position, diagnosis.Message);
    }

    private DocumentNode ReadDocument()
    {
        _parser.Consume<StreamStart>();
        if (!_parser.TryConsume<DocumentStart>(out _))
            return new DocumentNode(NodeKind.Empty, new Position(_yaml.LinesBefore + 1, 1));

        var root = ReadNode(RootDepth);
        _parser.Consume<DocumentEnd>();
        SkipEmptyDocuments();
        return root;
    }

    private void SkipEmptyDocuments()
    {
        while (_parser.TryConsume<DocumentStart>(out var documentStart))
        {
            var document = ReadNode(RootDepth);
            if (document.Kind != NodeKind.Empty)
            {
                throw Unreadable(
                    ToPosition(documentStart.Start),
                    "A second YAML document starts here. Keep one document in a file."
                );
            }
            _parser.Consume<DocumentEnd>();
        }
    }

    private DocumentNode ReadNode(int depth)
    {
        var firstEvent = _parser.Consume<ParsingEvent>();
        var position = ToPosition(firstEvent.Start);
        if (firstEvent is AnchorAlias alias)
            return ResolveAlias(alias.Value.Value, depth, position);

        // This node is measured by itself, in case it has an anchor.
        var nodeCountBefore = _nodeCount;
        var deepestLevelBefore = _deepestLevel;
        _deepestLevel = 0;

        // Only lists and maps add a level.
        var level = firstEvent is Scalar ? depth - 1 : depth;
        CountAgainstLimits(nodeCount: 1, level, position);
        var node = firstEvent switch
        {
            Scalar scalar => ReadScalar(scalar, position),
            SequenceStart => ReadList(depth, position),
            MappingStart => ReadMap(depth, position),
            _ => throw new YamlException(firstEvent.Start, firstEvent.End, "Expected a value."),
        };

        if (firstEvent is NodeEvent nodeEvent && !nodeEvent.Anchor.IsEmpty)
        {
            var nodeCount = _nodeCount - nodeCountBefore;
            var levelsBelow = _deepestLevel - depth;
            _anchors[nodeEvent.Anchor.Value] = new AnchoredNode(node, nodeCount, levelsBelow);
        }

        _deepestLevel = Math.Max(_deepestLevel, deepestLevelBefore);
        return node;
    }

    private DocumentNode ResolveAlias(string anchorName, int depth, Position position)
    {
        if (!_anchors.TryGetValue(anchorName, out var anchored))
        {
            var alias = Prose.Quote("*" + anchorName);
            throw Unreadable(
                position,
                $"{alias} refers to an anchor that is not defined above it. "
                    + "If the * is part of the text, put the value in double quotes."
            );
        }

        CountAgainstLimits(anchored.NodeCount, depth + anchored.LevelsBelow, position);
        return anchored.Node;
    }

    private void CountAgainstLimits(int nodeCount, int level, Position position)
    {
        _nodeCount += nodeCount;
        _deepestLevel = Math.Max(_deepestLevel, level);

        if (level > MaxDepth)
            throw TooLarge(position, $"The YAML is nested too deeply: the limit is {MaxDepth} levels. Flatten it.");

        if (_nodeCount > MaxNodes)
        {
            throw TooLarge(
                position,
                "With its aliases expanded, the YAML passes the limit of 100,000 values. "
                    + "Use fewer aliases, or split the file."
            );
        }
    }

    private DocumentNode ReadScalar(Scalar scalar, Position position)
    {
        var hasCustomTag = !scalar.Tag.IsEmpty && scalar.Tag.Value.StartsWith('!');
        if (hasCustomTag)
        {
            throw Unreadable(
                position,
                "YAML reads a word that starts with ! as a tag, and drops it. Put the value in double quotes."
            );
        }

        var text = TextNormaliser.RemoveInvisible(scalar.Value).Trim();
        if (scalar.Style != ScalarStyle.Plain)
            return CreateScalar(text, position, isQuoted: true);

        var node = ReadUnquotedText(text, position);
        WarnIfCutByComment(scalar, node.Text);
        return node;
    }

    private static DocumentNode ReadUnquotedText(string text, Position position)
    {
        if (text is "~" or "null" or "Null" or "NULL")
            return CreateScalar("", position, isQuoted: false);

        // YAML knows only straight quotes, but word processors turn them into curly ones.
        if (IsInCurlyQuotes(text))
            return CreateScalar(text[1..^1].Trim(), position, isQuoted: true);

        var hasUnclosedCurlyQuote = text.StartsWith('“') && !text.Contains('”');
        if (hasUnclosedCurlyQuote)
            throw Unreadable(position, YamlLineInspector.CurlyQuotesMessage);

        return CreateScalar(text, position, isQuoted: false);
    }

    private static bool IsInCurlyQuotes(ReadOnlySpan<char> text)
    {
        if (text.Length < 2)
            return false;

        var opens = text[0] is '“' or '‘' or '„';
        var closes = text[^1] is '”' or '’' or '“';
        return opens && closes && !text[1..^1].ContainsAny("“”");
    }

    private static DocumentNode CreateScalar(string text, Position position, bool isQuoted)
    {
        var kind = text.Length == 0 ? NodeKind.Empty : NodeKind.Text;
        return new DocumentNode(kind, position) { Text = text, IsQuoted = isQuoted };
    }

    /// <summary>In "Slack #payments", the # was not meant to start a comment.</summary>
    private void WarnIfCutByComment(Scalar scalar, string text)
    {
        var end = Math.Min((int)scalar.End.Index, _yaml.Text.Length);
        var textAfter = _yaml.Text.AsSpan(end);
        var isCut = textAfter is [' ', '#', var next, ..] && char.IsLetterOrDigit(next);
        if (!isCut)
            return;

        _findings.Add(
            Rule.CutByComment,
            ToPosition(scalar.End),
            $"YAML reads ' #' as the start of a comment, so the value is only {Prose.Quote(text)}. "
                + "If the rest belongs to it, put it all in double quotes."
        );
    }

    private DocumentNode ReadList(int depth, Position position)
    {
        var items = new List<DocumentNode>();
        while (!_parser.TryConsume<SequenceEnd>(out _))
            items.Add(ReadNode(depth + 1));

        return new DocumentNode(NodeKind.List, position) { Items = items };
    }

    private DocumentNode ReadMap(int depth, Position position)
    {
        var fields = new List<Field>();
        var mergedFields = new List<Field>();
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var key = ReadNode(depth + 1);
            var value = ReadNode(depth + 1);
            if (key.Kind is NodeKind.List or NodeKind.Map)
            {
                throw Unreadable(
                    key.Position,
                    "YAML reads the brackets here as a list or a group of fields. "
                        + "If they are part of the text, put the value in double quotes."
                );
            }

            if (key.Text == MergeKey && !key.IsQuoted)
                mergedFields.AddRange(ListMergedFields(value, key.Position));
            else
                fields.Add(new Field(key.Text, key.Position, value));
        }

        // The first field with a key wins, so the map's own come before merged ones.
        fields.AddRange(mergedFields);
        return new DocumentNode(NodeKind.Map, position) { Fields = fields };
    }

    /// <summary>The fields of the map, or the list of maps, that follows <c>&lt;&lt;</c>.</summary>
    private static List<Field> ListMergedFields(DocumentNode value, Position keyPosition)
    {
        var sources = value.Kind == NodeKind.List ? value.Items : [value];
        var fields = new List<Field>();
        foreach (var source in sources)
        {
            if (source.Kind != NodeKind.Map)
            {
                throw Unreadable(
                    keyPosition,
                    "'<<' merges a group of fields, as in '<<: *defaults', but this is not one."
                );
            }
            fields.AddRange(source.Fields.Select(field => field with { IsMerged = true }));
        }
        return fields;
    }

    private Position ToPosition(Mark mark) => new((int)mark.Line + _yaml.LinesBefore, (int)mark.Column);

    private static FatalFindingException Unreadable(Position position, string message) =>
        new(Rule.UnreadableYaml, position, message);

    private static FatalFindingException TooLarge(Position position, string message) =>
        new(Rule.TooLarge, position, message);

    /// <summary>A node that aliases can refer to, with what each use adds to the tree's size and depth.</summary>
    private readonly record struct AnchoredNode(DocumentNode Node, int NodeCount, int LevelsBelow);

    /// <summary>Stops the reading, with the finding to report.</summary>
    private sealed class FatalFindingException(Rule rule, Position position, string message) : Exception(message)
    {
        public Rule Rule => rule;

        public Position Position => position;
    }
}
