using System.Net;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Lookup;

/// <summary>A sentence, a heading or a table's row, with the addresses that it links to.</summary>
internal readonly record struct Sentence(ReadOnlyMemory<char> Text, bool IsHeading, IReadOnlyList<string> Links);

/// <summary>Cuts a body into sentences.</summary>
/// <remarks>It reads our own rendered HTML, which is all that a server keeps, and is always well formed.</remarks>
internal sealed class SentenceReader
{
    private const string LinkAttribute = " href=\"";
    private const string CellSeparator = " · ";

    // "Call Security." means nothing without the sentence before it.
    private const int MaxLengthOfBareReferral = 50;

    private readonly List<Sentence> _sentences = [];

    // The parts of the sentence so far. Tags divide them.
    private readonly List<ReadOnlyMemory<char>> _parts = [];
    private List<string>? _links;
    private bool _isBlockStart = true;

    public static List<Sentence> ReadText(string text)
    {
        var reader = new SentenceReader();
        foreach (var line in text.Split('\n'))
        {
            reader.AppendText(line.AsMemory());
            reader.EndBlock(isHeading: false);
        }

        return reader._sentences;
    }

    public static List<Sentence> ReadHtml(string html)
    {
        var reader = new SentenceReader();
        var rest = html.AsMemory();
        while (rest.Span.IndexOf('<') is >= 0 and var tagStart)
        {
            reader.AppendEncodedText(rest[..tagStart]);
            rest = rest[(tagStart + 1)..];

            var tagLength = rest.Span.IndexOf('>');
            if (tagLength < 0)
                break;

            reader.ReadTag(rest.Span[..tagLength]);
            rest = rest[(tagLength + 1)..];
        }

        reader.AppendEncodedText(rest);
        reader.EndBlock(isHeading: false);
        return reader._sentences;
    }

    private void ReadTag(ReadOnlySpan<char> tag)
    {
        var nameLength = tag.IndexOf(' ');
        var name = nameLength < 0 ? tag : tag[..nameLength];
        switch (name)
        {
            case "a":
                AddLink(tag);
                break;
            case "td" or "th" when _parts.Count > 0:
                AddPart(CellSeparator.AsMemory());
                break;
            case "br":
                AddPart(" ".AsMemory());
                break;
            case "/h1" or "/h2" or "/h3" or "/h4" or "/h5" or "/h6":
                EndBlock(isHeading: true);
                break;
            case "p" or "/p" or "li" or "/li" or "/tr" or "/pre" or "/summary" or "/div" or "/dt" or "/dd" or "/label":
                EndBlock(isHeading: false);
                break;
        }
    }

    private void AddLink(ReadOnlySpan<char> tag)
    {
        var attributeStart = tag.IndexOf(LinkAttribute);
        if (attributeStart < 0)
            return;

        var value = tag[(attributeStart + LinkAttribute.Length)..];
        var length = value.IndexOf('"');
        if (length < 0)
            return;

        _links ??= [];
        _links.Add(value[..length].ToString());
    }

    private void AppendEncodedText(ReadOnlyMemory<char> html) =>
        AppendText(html.Span.Contains('&') ? WebUtility.HtmlDecode(html.ToString()).AsMemory() : html);

    private void AppendText(ReadOnlyMemory<char> text)
    {
        while (FindSentenceEnd(text.Span) is { } length)
        {
            AddPart(text[..length]);
            EndSentence(isHeading: false);
            text = text[length..];
        }

        AddPart(text);
    }

    private static int? FindSentenceEnd(ReadOnlySpan<char> text)
    {
        var length = 0;
        while (text[length..].IndexOfAny(".!。") is >= 0 and var distance)
        {
            var stop = length + distance;
            length = stop + 1;
            if (IsSentenceEnd(text[stop..]))
                return length;
        }

        return null;
    }

    // A question stays with its answer. A small letter follows an abbreviation.
    private static bool IsSentenceEnd(ReadOnlySpan<char> fromStop) =>
        fromStop switch
        {
            ['。', ..] => true,
            [_, ' ' or '\n', var next, ..] => !char.IsLower(next),
            [_, ' ' or '\n'] => true,
            _ => false,
        };

    private void AddPart(ReadOnlyMemory<char> text)
    {
        var isLeadingSpace = _parts.Count == 0 && text.Span.IsWhiteSpace();
        if (!text.IsEmpty && !isLeadingSpace)
            _parts.Add(text);
    }

    private void EndBlock(bool isHeading)
    {
        EndSentence(isHeading);
        _isBlockStart = true;
    }

    private void EndSentence(bool isHeading)
    {
        if (_parts.Count == 0)
            return;

        var sentence = new Sentence(JoinParts(), isHeading, _links ?? (IReadOnlyList<string>)[]);
        var isBareReferral = _links is not null && sentence.Text.Length <= MaxLengthOfBareReferral;
        if (isBareReferral && !_isBlockStart && _sentences[^1].Links.Count == 0)
            _sentences[^1] = sentence with { Text = $"{_sentences[^1].Text} {sentence.Text}".AsMemory() };
        else
            _sentences.Add(sentence);

        _parts.Clear();
        _links = null;
        _isBlockStart = false;
    }

    private ReadOnlyMemory<char> JoinParts()
    {
        var joined = _parts.Count == 1 ? _parts[0] : string.Concat(_parts.Select(part => part.ToString())).AsMemory();
        var text = joined.Trim();
        var isOneLine = !text.Span.ContainsAny('\n', '\t') && !text.Span.Contains("  ", StringComparison.Ordinal);
        return isOneLine ? text : TextNormaliser.OneLine(text.ToString()).AsMemory();
    }
}
