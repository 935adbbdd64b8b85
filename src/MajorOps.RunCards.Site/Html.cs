using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using RazorSlices;

namespace MajorOps.RunCards.Site;

/// <summary>Renders templates, escaping all text.</summary>
internal static class Html
{
    private static readonly MarkupEncoder Encoder = new();

    [ThreadStatic]
    private static StringBuilder? _buffer;

    public static string Escape(string text) => Encoder.Encode(text);

    public static string Render(RazorSlice slice)
    {
        var buffer = (_buffer ??= new StringBuilder(32 * 1024)).Clear();
        using var writer = new StringWriter(buffer, CultureInfo.InvariantCulture);

        // A template that writes to memory finishes without waiting.
        slice.RenderAsync(writer, Encoder).AsTask().GetAwaiter().GetResult();
        return buffer.ToString();
    }

    /// <summary>Escapes the five characters that mean something in HTML. The default also escapes "+" and all but ASCII, which bloats pages.</summary>
    private sealed class MarkupEncoder : HtmlEncoder
    {
        private static readonly SearchValues<char> Special = SearchValues.Create("&<>\"'");

        public override int MaxOutputCharactersPerInputCharacter => 6;

        public override bool WillEncode(int unicodeScalar) => unicodeScalar < 128 && Special.Contains((char)unicodeScalar);

        public override unsafe int FindFirstCharacterToEncode(char* text, int textLength) => new ReadOnlySpan<char>(text, textLength).IndexOfAny(Special);

        public override unsafe bool TryEncodeUnicodeScalar(int unicodeScalar, char* buffer, int bufferLength, out int numberOfCharactersWritten)
        {
            var text = unicodeScalar switch { '&' => "&amp;", '<' => "&lt;", '>' => "&gt;", '"' => "&quot;", '\'' => "&#39;", _ => char.ConvertFromUtf32(unicodeScalar) };
            var fits = text.TryCopyTo(new Span<char>(buffer, bufferLength));
            numberOfCharactersWritten = fits ? text.Length : 0;
            return fits;
        }
    }
}
