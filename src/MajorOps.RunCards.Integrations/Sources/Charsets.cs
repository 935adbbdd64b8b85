using System.Text;
using System.Text.Unicode;

namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>Finds the encoding of an HTTP body.</summary>
internal static class Charsets
{
    private const int Windows1252 = 1252;

    /// <summary>Goes by the BOM, else reads UTF-8 if the bytes are that, else goes by the declared charset.</summary>
    public static string Decode(byte[] bytes, string? contentType)
    {
        var encoding = ChooseEncoding(bytes, ReadCharset(contentType));
        var mayHaveBom = bytes is [0xEF or 0xFE or 0xFF, ..];
        if (!mayHaveBom)
            return encoding.GetString(bytes);

        // A reader prefers the BOM to the encoding that it is given.
        using var reader = new StreamReader(new MemoryStream(bytes), encoding);
        return reader.ReadToEnd();
    }

    private static string ReadCharset(string? contentType)
    {
        if (contentType?.Split("charset=") is not [_, var rest])
            return "";

        return rest.Split(';')[0].Trim('"', ' ');
    }

    private static Encoding ChooseEncoding(byte[] bytes, string charset)
    {
        if (charset.StartsWith("utf-16", StringComparison.OrdinalIgnoreCase))
        {
            var isBigEndian = charset.EndsWith("be", StringComparison.OrdinalIgnoreCase);
            return isBigEndian ? Encoding.BigEndianUnicode : Encoding.Unicode;
        }

        if (Utf8.IsValid(bytes) || charset.Equals("utf-8", StringComparison.OrdinalIgnoreCase))
            return Encoding.UTF8;

        var codePages = CodePagesEncodingProvider.Instance;
        return codePages.GetEncoding(charset) ?? codePages.GetEncoding(Windows1252)!;
    }
}
