using System.Text.Encodings.Web;

namespace MajorOps.RunCards.Site;

/// <summary>Escapes only the five characters that mean something in HTML.</summary>
/// <remarks>The default encoder also escapes "+" and all but ASCII, which bloats pages.</remarks>
internal sealed class MinimalHtmlEncoder : HtmlEncoder
{
    private const string SpecialCharacters = "&<>\"'";
    private const int MaxAscii = 127;

    public override int MaxOutputCharactersPerInputCharacter => "&quot;".Length;

    public override void Encode(TextWriter output, string value, int startIndex, int characterCount)
    {
        // Most text needs no escaping, and is written in one piece.
        var text = value.AsSpan(startIndex, characterCount);
        if (text.ContainsAny(SpecialCharacters))
            base.Encode(output, value, startIndex, characterCount);
        else
            output.Write(text);
    }

    public override bool WillEncode(int unicodeScalar) =>
        unicodeScalar <= MaxAscii && SpecialCharacters.Contains((char)unicodeScalar);

    public override unsafe int FindFirstCharacterToEncode(char* text, int textLength) =>
        new ReadOnlySpan<char>(text, textLength).IndexOfAny(SpecialCharacters);

    public override unsafe bool TryEncodeUnicodeScalar(
        int unicodeScalar,
        char* buffer,
        int bufferLength,
        out int numberOfCharactersWritten
    )
    {
        var text = unicodeScalar switch
        {
            '&' => "&amp;",
            '<' => "&lt;",
            '>' => "&gt;",
            '"' => "&quot;",
            '\'' => "&#39;",
            _ => char.ConvertFromUtf32(unicodeScalar),
        };
        var fits = text.TryCopyTo(new Span<char>(buffer, bufferLength));
        numberOfCharactersWritten = fits ? text.Length : 0;
        return fits;
    }
}
