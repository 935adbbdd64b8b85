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

    public static string Render(RazorSlice slice) => Fill(slice).ToString();

    public static byte[] RenderUtf8(RazorSlice slice)
    {
        var page = Fill(slice);
        var characters = ArrayPool<char>.Shared.Rent(page.Length);
        page.CopyTo(0, characters, page.Length);
        var bytes = Encoding.UTF8.GetBytes(characters, 0, page.Length);
        ArrayPool<char>.Shared.Return(characters);
        return bytes;
    }

    private static StringBuilder Fill(RazorSlice slice)
    {
        var buffer = (_buffer ??= new StringBuilder(32 * 1024)).Clear();
        using var writer = new StringWriter(buffer, CultureInfo.InvariantCulture);

        // A template that writes to memory finishes without waiting.
        slice.RenderAsync(writer, Encoder).AsTask().GetAwaiter().GetResult();
        return buffer;
    }

    /// <summary>Escapes the five characters that mean something in HTML. The default also escapes "+" and all but ASCII, which bloats pages.</summary>
    private sealed class MarkupEncoder : HtmlEncoder
    {
        private const string Special = "&<>\"'";

        public override int MaxOutputCharactersPerInputCharacter => 6;

        public override void Encode(TextWriter output, string value, int startIndex, int characterCount)
        {
            if (value.AsSpan(startIndex, characterCount) is var text && !text.ContainsAny(Special))
                output.Write(text);
            else
                base.Encode(output, value, startIndex, characterCount);
        }

        public override bool WillEncode(int unicodeScalar) =>
            unicodeScalar < 128 && Special.Contains((char)unicodeScalar);

        public override unsafe int FindFirstCharacterToEncode(char* text, int textLength) =>
            new ReadOnlySpan<char>(text, textLength).IndexOfAny(Special);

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
}
