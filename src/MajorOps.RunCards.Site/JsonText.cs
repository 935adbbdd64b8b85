using System.Buffers;
using System.Text;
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
