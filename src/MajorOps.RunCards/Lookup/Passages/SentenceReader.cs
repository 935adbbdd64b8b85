using System.Net;
using System.Text;

namespace MajorOps.RunCards.Lookup;

/// <summary>A sentence, a heading or a table's row, with the addresses that it links to.</summary>
internal sealed record Sentence(string Text, bool IsHeading, IReadOnlyList<string> Links);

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
                TrimEnd();
                _text.Append(CellSeparator);
                break;
            case "br":
                AppendText(" ");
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
        while (text.IndexOfAny(" \n\t。") is >= 0 and var gap)
        {
            var isFullWidthStop = text[gap] == '。';
            _text.Append(text[..(isFullWidthStop ? gap + 1 : gap)]);
            text = text[(gap + 1)..];
            if (_text.Length == 0)
                continue;

            // A question stays with its answer. A small letter follows an abbreviation.
            var isSentenceEnd = _text[^1] is '.' or '!' && !(text is [var next, ..] && char.IsLower(next));
            if (isSentenceEnd || isFullWidthStop)
                EndSentence(isHeading: false);
            else if (_text[^1] != ' ')
                _text.Append(' ');
        }

        _text.Append(text);
    }

    private void EndBlock(bool isHeading)
    {
        EndSentence(isHeading);
        _isBlockStart = true;
    }

    private void EndSentence(bool isHeading)
    {
        TrimEnd();
        if (_text.Length == 0)
            return;

        var sentence = new Sentence(_text.ToString(), isHeading, _links ?? (IReadOnlyList<string>)[]);
        var isBareReferral = _links is not null && sentence.Text.Length <= MaxLengthOfBareReferral;
        if (isBareReferral && !_isBlockStart && _sentences[^1].Links.Count == 0)
            _sentences[^1] = sentence with { Text = $"{_sentences[^1].Text} {sentence.Text}" };
        else
            _sentences.Add(sentence);

        _text.Clear();
        _links = null;
        _isBlockStart = false;
    }

    private void TrimEnd()
    {
        if (_text.Length > 0 && _text[^1] == ' ')
            _text.Length--;
    }
}
