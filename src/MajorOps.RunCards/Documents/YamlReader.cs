using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace MajorOps.RunCards.Documents;

/// <summary>Builds a tree from YAML events. Every scalar stays text: the schema types it later.</summary>
internal sealed class YamlReader
{
    public const int MaxDepth = 64;
    public const int MaxNodes = 100_000;

    private readonly Dictionary<string, (Node Node, int Size, int Depth)> _anchors = [];
    private readonly Excerpt _yaml;
    private readonly FileFindings _findings;
    private readonly Parser _parser;
    private int _nodes;
    private int _deepest;

    private YamlReader(Excerpt yaml, FileFindings findings)
    {
        // Text pasted from a web page or a chat is indented with no-break spaces.
        _yaml = yaml with { Text = yaml.Text.Replace('\u00A0', ' ') };
        _findings = findings;
        _parser = new Parser(new StringReader(_yaml.Text));
    }

    /// <summary>The tree, or null after a finding.</summary>
    public static Node? Read(Excerpt yaml, FileFindings findings) => new YamlReader(yaml, findings).ReadDocument();

    private Node? ReadDocument()
    {
        try
        {
            _parser.Consume<StreamStart>();
            if (!_parser.TryConsume<DocumentStart>(out _))
                return new Node(NodeKind.Empty, new(_yaml.LinesBefore + 1, 1));
            var root = ReadNode(1);
            _parser.Consume<DocumentEnd>();
            while (_parser.TryConsume<DocumentStart>(out var next))
            {
                if (ReadNode(1).Kind != NodeKind.Empty)
                    throw new Stop(
                        Rule.UnreadableYaml,
                        At(next.Start),
                        "A second YAML document starts here. Keep one document in a file."
                    );
                _parser.Consume<DocumentEnd>();
            }
            return root;
        }
        catch (Stop stop)
        {
            _findings.Add(stop.Rule, stop.Position, stop.Message);
        }
        // On some broken input the scanner throws these in place of its own exception.
        catch (Exception e)
            when (e is YamlException or InvalidOperationException or ArgumentException or OverflowException)
        {
            var mark = e is YamlException yaml ? yaml.Start : _parser.Current?.End ?? Mark.Empty;
            var (position, message) = YamlDiagnosis.Explain(_yaml.Text, new((int)mark.Line, (int)mark.Column));
            _findings.Add(Rule.UnreadableYaml, position with { Line = position.Line + _yaml.LinesBefore }, message);
        }
        return null;
    }

    private Node ReadNode(int depth)
    {
        var start = _parser.Consume<ParsingEvent>();
        var position = At(start.Start);
        if (start is AnchorAlias alias)
        {
            if (!_anchors.TryGetValue(alias.Value.Value, out var target))
                throw new Stop(
                    Rule.UnreadableYaml,
                    position,
                    $"{Prose.Quote("*" + alias.Value.Value)} refers to an anchor that is not defined above it. If the * is part of the text, put the value in double quotes."
                );
            Count(target.Size, depth + target.Depth, position);
            return target.Node;
        }

        var (nodesBefore, deepestBefore) = (_nodes, _deepest);
        _deepest = 0;
        Count(1, start is Scalar ? depth - 1 : depth, position);
        var node = start switch
        {
            Scalar scalar => ReadScalar(scalar, position),
            SequenceStart => ReadList(depth, position),
            MappingStart => ReadMap(depth, position),
            _ => throw new YamlException(start.Start, start.End, "Expected a value."),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
            _anchors[anchored.Anchor.Value] = (node, _nodes - nodesBefore, _deepest - depth);
        _deepest = Math.Max(_deepest, deepestBefore);
        return node;
    }

    private void Count(int nodes, int depth, Position position)
    {
        _nodes += nodes;
        _deepest = Math.Max(_deepest, depth);
        if (depth > MaxDepth)
            throw new Stop(
                Rule.TooLarge,
                position,
                $"The YAML is nested too deeply: the limit is {MaxDepth} levels. Flatten it."
            );
        if (_nodes > MaxNodes)
            throw new Stop(
                Rule.TooLarge,
                position,
                "With its aliases expanded, the YAML passes the limit of 100,000 values. Use fewer aliases, or split the file."
            );
    }

    private Node ReadScalar(Scalar scalar, Position position)
    {
        var text = Words.Printable(scalar.Value).Trim();
        if (!scalar.Tag.IsEmpty && scalar.Tag.Value.StartsWith('!'))
            throw new Stop(
                Rule.UnreadableYaml,
                position,
                "YAML reads a word that starts with ! as a tag, and drops it. Put the value in double quotes."
            );
        var quoted = scalar.Style != ScalarStyle.Plain;
        if (!quoted)
        {
            if (text is "~" or "null" or "Null" or "NULL")
                text = "";
            else if (
                text is ['“' or '‘' or '„', .. var inner, '”' or '’' or '“']
                && inner.AsSpan().IndexOfAny("“”") < 0
            )
                (text, quoted) = (inner.Trim(), true);
            else if (text is ['“', ..] && !text.Contains('”'))
                throw new Stop(Rule.UnreadableYaml, position, YamlDiagnosis.CurlyQuotes);

            if (
                _yaml.Text.AsSpan(Math.Min((int)scalar.End.Index, _yaml.Text.Length)) is [' ', '#', var next, ..]
                && char.IsLetterOrDigit(next)
            )
                _findings.Add(
                    Rule.CutByComment,
                    At(scalar.End),
                    $"YAML reads ' #' as the start of a comment, so the value is only {Prose.Quote(text)}. If the rest belongs to it, put it all in double quotes."
                );
        }
        return new Node(text.Length == 0 ? NodeKind.Empty : NodeKind.Text, position) { Text = text, IsQuoted = quoted };
    }

    private Node ReadList(int depth, Position position)
    {
        var items = new List<Node>();
        while (!_parser.TryConsume<SequenceEnd>(out _))
            items.Add(ReadNode(depth + 1));
        return new Node(NodeKind.List, position) { Items = items };
    }

    private Node ReadMap(int depth, Position position)
    {
        var fields = new List<Field>();
        var merged = new List<Field>();
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var key = ReadNode(depth + 1);
            var value = ReadNode(depth + 1);
            if (key.Kind is NodeKind.List or NodeKind.Map)
                throw new Stop(
                    Rule.UnreadableYaml,
                    key.Position,
                    "YAML reads the brackets here as a list or a group of fields. If they are part of the text, put the value in double quotes."
                );

            if (key is not { Text: "<<", IsQuoted: false })
            {
                fields.Add(new Field(key.Text, key.Position, value));
                continue;
            }
            foreach (var source in value.Kind == NodeKind.List ? value.Items : [value])
            {
                if (source.Kind != NodeKind.Map)
                    throw new Stop(
                        Rule.UnreadableYaml,
                        key.Position,
                        "'<<' merges a group of fields, as in '<<: *defaults', but this is not one."
                    );
                merged.AddRange(source.Fields.Select(field => field with { IsMerged = true }));
            }
        }
        fields.AddRange(merged);
        return new Node(NodeKind.Map, position) { Fields = fields };
    }

    private Position At(Mark mark) => new((int)mark.Line + _yaml.LinesBefore, (int)mark.Column);

    private sealed class Stop(Rule rule, Position position, string message) : Exception(message)
    {
        public Rule Rule => rule;

        public Position Position => position;
    }
}
