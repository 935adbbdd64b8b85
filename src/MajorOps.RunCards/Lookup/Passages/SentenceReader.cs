using System.Net;
using System.Text;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Lookup;

/// <summary>A sentence, a heading or a table's row, with the addresses that it links to.</summary>
internal readonly record struct Sentence(string Text, bool IsHeading, IReadOnlyList<string> Links);

/// <summary>Cuts a body into sentences.</summary>
/// <remarks>It reads our own rendered HTML, which is all that a server keeps, and which is always well formed.</remarks>
internal sealed class SentenceReader
{
    private const string LinkAttribute = " href=\"";
    private const string CellSeparator = " · ";

    // "Call Security." means nothing without the sentence before it.
    private const int MaxLengthOfBareReferral = 50;

    private readonly List<Sentence> _sentences = [];
    private readonly StringBuilder _text = new();
    private List<string>? _links;
    private bool _isBlockStart = true;

    public static List<Sentence> ReadText(string text)
    {
        var reader = new SentenceReader();
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            reader.AppendText(line);
            reader.EndBlock(isHeading: false);
        }

        return reader._sentences;
    }

    public static List<Sentence> ReadHtml(string html)
    {
        var reader = new SentenceReader();
        var rest = html.AsSpan();
        while (rest.IndexOf('<') is >= 0 and var tagStart)
        {
            reader.AppendEncodedText(rest[..tagStart]);
            rest = rest[(tagStart + 1)..];

            var tagLength = rest.IndexOf('>');
            reader.ReadTag(rest[..tagLength]);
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
            case "td" or "th" when _text.Length > 0:
                _text.Append(CellSeparator);
                break;
            case "br":
                _text.Append(' ');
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

    private void AppendEncodedText(ReadOnlySpan<char> html) =>
        AppendText(html.Contains('&') ? WebUtility.HtmlDecode(html.ToString()) : html);

    private void AppendText(ReadOnlySpan<char> text)
    {
        if (_text.Length == 0)
            text = text.TrimStart();

        while (text.IndexOfAny(".!。") is >= 0 and var stop)
        {
            var isSentenceEnd = IsSentenceEnd(text[stop..]);
            _text.Append(text[..(stop + 1)]);
            text = text[(stop + 1)..];
            if (isSentenceEnd)
            {
                EndSentence(isHeading: false);
                text = text.TrimStart();
            }
        }

        _text.Append(text);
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

    private void EndBlock(bool isHeading)
    {
        EndSentence(isHeading);
        _isBlockStart = true;
    }

    private void EndSentence(bool isHeading)
    {
        var text = TakeText();
        if (text.Length == 0)
            return;

        var sentence = new Sentence(text, isHeading, _links ?? (IReadOnlyList<string>)[]);
        var isBareReferral = _links is not null && sentence.Text.Length <= MaxLengthOfBareReferral;
        if (isBareReferral && !_isBlockStart && _sentences[^1].Links.Count == 0)
            _sentences[^1] = sentence with { Text = $"{_sentences[^1].Text} {sentence.Text}" };
        else
            _sentences.Add(sentence);

        _links = null;
        _isBlockStart = false;
    }

    private string TakeText()
    {
        var text = _text.ToString().Trim();
        _text.Clear();

        var isOneLine = !text.AsSpan().ContainsAny('\n', '\t') && !text.Contains("  ", StringComparison.Ordinal);
        return isOneLine ? text : TextNormaliser.OneLine(text);
    }
}
