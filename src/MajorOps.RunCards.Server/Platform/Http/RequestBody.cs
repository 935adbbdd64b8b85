using MajorOps.RunCards.Documents;

namespace MajorOps.RunCards.Server.Platform.Http;

/// <summary>A request's body, whole and in memory.</summary>
internal static class RequestBody
{
    private const int ChunkBytes = 16 * 1024;

    /// <summary>Reads the whole body, and leaves it in memory for the endpoint.</summary>
    public static async Task<byte[]> Load(HttpContext http)
    {
        using var copy = new MemoryStream();
        var chunk = new byte[ChunkBytes];
        var length = 0L;

        // It reads past the limit too: a client that is cut off while it sends never sees the 413.
        while (true)
        {
            var read = await http.Request.Body.ReadAsync(chunk, http.RequestAborted);
            if (read == 0)
                break;

            length += read;
            if (length <= TextFile.MaxBytes)
                copy.Write(chunk, 0, read);
        }

        if (length > TextFile.MaxBytes)
            throw new BadHttpRequestException("The body is too large.", StatusCodes.Status413PayloadTooLarge);

        var bytes = copy.ToArray();
        http.Request.Body = new MemoryStream(bytes, 0, bytes.Length, writable: false, publiclyVisible: true);
        return bytes;
    }

    /// <summary>What <see cref="Load"/> read.</summary>
    public static byte[] Loaded(HttpContext http) => ((MemoryStream)http.Request.Body).GetBuffer();
}
