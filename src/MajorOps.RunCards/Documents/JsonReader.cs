using System.Text;
using System.Text.Json;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

/// <summary>Builds the same tree as <see cref="YamlReader"/> from JSON.</summary>
internal sealed class JsonReader(ReadOnlyMemory<byte> json)
{
    private const byte LineFeed = (byte)'\n';

    // Where the latest token starts. Lines are counted on from there, so each byte is looked at once.
    private Position _position = Position.Start;
    private int _offset;

    /// <summary>The tree, or null after a finding.</summary>
    public static DocumentNode? Read(ReadOnlyMemory<byte> json, FileFindings findings)
    {
        var byteOrderMark = Encoding.UTF8.Preamble;
        if (json.Span.StartsWith(byteOrderMark))
            json = json[byteOrderMark.Length..];

        return new JsonReader(json).ReadOrReport(findings);
    }

    /// <summary>The tree of an object, as if it had been sent as JSON.</summary>
    public static DocumentNode Read<T>(T value)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(value, JsonFormat.Compact);
        return Read(json, new FileFindings(file: ""))!;
    }

    private DocumentNode? ReadOrReport(FileFindings findings)
    {
        try
        {
            return ReadDocument();
        }
        catch (NestingTooDeepException)
        {
            findings.Add(
                Rule.TooLarge,
                _position,
                $"The JSON is nested too deeply: the depth limit is {YamlReader.MaxDepth} levels."
            );
        }
        catch (JsonException exception)
        {
            var line = (int)(exception.LineNumber ?? 0) + 1;
            var column = (int)(exception.BytePositionInLine ?? 0) + 1;
            var cause = ExplainSyntaxError(exception);
            findings.Add(Rule.UnreadableYaml, new Position(line, column), $"The JSON is malformed. {cause}");
        }
        catch (InvalidOperationException)
        {
            findings.Add(
                Rule.UnreadableFile,
                _position,
                "The JSON holds text that is not valid UTF-8, or half of a surrogate pair."
            );
        }
        return null;
    }

    private DocumentNode ReadDocument()
    {
        // One level more than allowed, so that the limit gets a message of its own.
        var options = new JsonReaderOptions { MaxDepth = YamlReader.MaxDepth + 1 };
        var reader = new Utf8JsonReader(json.Span, options);
        reader.Read();
        var root = ReadNode(ref reader);

        // This throws if anything follows the root value.
        reader.Read();
        return root;
    }

    private DocumentNode ReadNode(ref Utf8JsonReader reader)
    {
        var position = AdvanceTo((int)reader.TokenStartIndex);
        var opensLevel = reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;
        if (opensLevel && reader.CurrentDepth >= YamlReader.MaxDepth)
            throw new NestingTooDeepException();

        return reader.TokenType switch
        {
            JsonTokenType.StartObject => ReadMap(ref reader, position),
            JsonTokenType.StartArray => ReadList(ref reader, position),
            JsonTokenType.String => DocumentNode.Of(reader.GetString()!, position),
            JsonTokenType.Null => new DocumentNode(NodeKind.Empty, position),
            _ => new DocumentNode(NodeKind.Literal, position) { Text = Encoding.UTF8.GetString(reader.ValueSpan) },
        };
    }

    private DocumentNode ReadMap(ref Utf8JsonReader reader, Position position)
    {
        var fields = new List<Field>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var keyPosition = AdvanceTo((int)reader.TokenStartIndex);
            var key = reader.GetString()!;
            reader.Read();
            var value = ReadNode(ref reader);
            fields.Add(new Field(key, keyPosition, value));
        }
        return new DocumentNode(NodeKind.Map, position) { Fields = fields };
    }

    private DocumentNode ReadList(ref Utf8JsonReader reader, Position position)
    {
        var items = new List<DocumentNode>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            items.Add(ReadNode(ref reader));

        return new DocumentNode(NodeKind.List, position) { Items = items };
    }

    private Position AdvanceTo(int offset)
    {
        var passed = json.Span[_offset..offset];
        var lastLineFeed = passed.LastIndexOf(LineFeed);
        if (lastLineFeed < 0)
            _position = new Position(_position.Line, _position.Column + passed.Length);
        else
            _position = new Position(_position.Line + passed.Count(LineFeed), passed.Length - lastLineFeed);

        _offset = offset;
        return _position;
    }

    private string ExplainSyntaxError(JsonException exception)
    {
        if (json.Span.Trim(" \t\r\n"u8).IsEmpty)
            return "It is empty.";
        if (IsCutShort())
            return "It ends too soon, and may have been cut short.";

        // The library's message ends with the position, and sometimes with advice for programmers.
        var withoutPosition = exception.Message.Split(" LineNumber:")[0];
        var withoutAdvice = withoutPosition.Split(" Change the reader")[0];
        return TextNormaliser.OneLine(withoutAdvice);
    }

    /// <summary>Whether the JSON has no mistake as far as it goes.</summary>
    private bool IsCutShort()
    {
        var reader = new Utf8JsonReader(json.Span, isFinalBlock: false, state: default);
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

    /// <summary>Stops the reading at the depth limit.</summary>
    private sealed class NestingTooDeepException : Exception;
}
