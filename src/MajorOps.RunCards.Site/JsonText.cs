using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace MajorOps.RunCards.Site;

/// <summary>Writes JSON for the site's scripts.</summary>
/// <remarks>No serializer is used, because its start-up would be a tenth of a small build.</remarks>
internal static class JsonText
{
    /// <summary>Returns a JSON object with the properties that the callback writes.</summary>
    public static string CreateObject(Action<Utf8JsonWriter> writeProperties)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            writeProperties(json);
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>Returns a script that ends with such an object. It must be a file of its own, and not in a page.</summary>
    public static byte[] CreateScript(string start, int likelySize, Action<Utf8JsonWriter> writeProperties)
    {
        var buffer = new ArrayBufferWriter<byte>(likelySize);
        buffer.Write(Encoding.UTF8.GetBytes(start));

        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(buffer, options))
        {
            json.WriteStartObject();
            writeProperties(json);
            json.WriteEndObject();
        }

        buffer.Write(";\n"u8);
        return buffer.WrittenSpan.ToArray();
    }

    /// <summary>As one text with spaces, which a browser reads faster than an array.</summary>
    public static void WriteWords(this Utf8JsonWriter json, string name, IEnumerable<string> words) =>
        json.WriteString(name, string.Join(' ', words));

    public static void WriteStringIfNotNull(this Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null)
            json.WriteString(name, value);
    }

    public static void WriteStringArray(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (var value in values)
            json.WriteStringValue(value);
        json.WriteEndArray();
    }
}
