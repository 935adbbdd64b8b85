using System.Buffers;
using System.Globalization;
using System.Text;
using RazorSlices;

namespace MajorOps.RunCards.Site;

/// <summary>Renders templates, escaping all text.</summary>
internal static class Html
{
    private const int InitialBufferSize = 32 * 1024;

    private static readonly MinimalHtmlEncoder Encoder = new();

    // Each thread uses one buffer for all the pages that it renders.
    [ThreadStatic]
    private static StringBuilder? _buffer;

    public static string Escape(string text) => Encoder.Encode(text);

    public static string Render(RazorSlice slice) => RenderToBuffer(slice).ToString();

    public static byte[] RenderUtf8(RazorSlice slice)
    {
        var page = RenderToBuffer(slice);
        var characters = ArrayPool<char>.Shared.Rent(page.Length);
        page.CopyTo(0, characters, page.Length);
        var bytes = Encoding.UTF8.GetBytes(characters, 0, page.Length);
        ArrayPool<char>.Shared.Return(characters);
        return bytes;
    }

    private static StringBuilder RenderToBuffer(RazorSlice slice)
    {
        _buffer ??= new StringBuilder(InitialBufferSize);
        _buffer.Clear();
        using var writer = new StringWriter(_buffer, CultureInfo.InvariantCulture);

        // A template that writes to memory finishes without waiting.
        var rendering = slice.RenderAsync(writer, Encoder).AsTask();
        rendering.GetAwaiter().GetResult();
        return _buffer;
    }
}
