using System.Text;
using System.Text.Json;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

/// <summary>Builds the same tree as <see cref="YamlReader"/> from JSON.</summary>
internal sealed class JsonReader(ReadOnlyMemory<byte> json)
{
    private Position _position = Position.Start;
    private int _counted;

    /// <summary>The tree, or null after a finding.</summary>
    public static Node? Read(ReadOnlyMemory<byte> json, FileFindings findings)
    {
        json = json.Span.StartsWith(Encoding.UTF8.Preamble) ? json[3..] : json;
        var tree = new JsonReader(json);

        // One level more than allowed, so that the limit gets a message of its own.
        var reader = new Utf8JsonReader(json.Span, new JsonReaderOptions { MaxDepth = YamlReader.MaxDepth + 1 });
        try
        {
            reader.Read();
            var root = tree.ReadNode(ref reader);
            reader.Read();
            return root;
        }
        catch (InsufficientExecutionStackException)
        {
            findings.Add(
                Rule.TooLarge,
                tree._position,
                $"The JSON is nested too deeply: the depth limit is {YamlReader.MaxDepth} levels."
            );
        }
        catch (JsonException e)
        {
            var cause =
                json.Span.Trim(" \t\r\n"u8).IsEmpty ? "It is empty."
                : IsCutShort(json.Span) ? "It ends too soon, and may have been cut short."
                : Words.OneLine(e.Message.Split(" LineNumber:")[0].Split(" Change the reader")[0]);
            findings.Add(
                Rule.UnreadableYaml,
                new((int)(e.LineNumber ?? 0) + 1, (int)(e.BytePositionInLine ?? 0) + 1),
                $"The JSON is malformed. {cause}"
            );
        }
        catch (InvalidOperationException)
        {
            findings.Add(
                Rule.UnreadableFile,
                tree._position,
                "The JSON holds text that is not valid UTF-8, or half of a surrogate pair."
            );
        }
        return null;
    }

    public static Node Read<T>(T value) =>
        Read(JsonSerializer.SerializeToUtf8Bytes(value, JsonFormat.Compact), new FileFindings(""))!;

    private static bool IsCutShort(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json, isFinalBlock: false, default);
        try
        {
            while (reader.Read())
                continue;
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private Node ReadNode(ref Utf8JsonReader reader)
    {
        var position = Advance((int)reader.TokenStartIndex);
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject or JsonTokenType.StartArray when reader.CurrentDepth >= YamlReader.MaxDepth:
                throw new InsufficientExecutionStackException();
            case JsonTokenType.StartObject:
                var fields = new List<Field>();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    var (at, key) = (Advance((int)reader.TokenStartIndex), reader.GetString()!);
                    reader.Read();
                    fields.Add(new Field(key, at, ReadNode(ref reader)));
                }
                return new Node(NodeKind.Map, position) { Fields = fields };
            case JsonTokenType.StartArray:
                var items = new List<Node>();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                    items.Add(ReadNode(ref reader));
                return new Node(NodeKind.List, position) { Items = items };
            case JsonTokenType.String:
                return Node.Of(reader.GetString()!, position);
            case JsonTokenType.Null:
                return new Node(NodeKind.Empty, position);
            default:
                return new Node(NodeKind.Literal, position) { Text = Encoding.UTF8.GetString(reader.ValueSpan) };
        }
    }

    private Position Advance(int offset)
    {
        var passed = json.Span[_counted..offset];
        _counted = offset;
        return _position = passed.LastIndexOf((byte)'\n') is >= 0 and var last
            ? new(_position.Line + passed.Count((byte)'\n'), passed.Length - last)
            : _position with
            {
                Column = _position.Column + passed.Length,
            };
    }
}
