using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace MajorOps.RunCards;

/// <summary>How the product writes JSON: camelCase keys, enums by name, instants in UTC.</summary>
internal static class JsonFormat
{
    public static JsonSerializerOptions Compact { get; } = Apply(new JsonSerializerOptions(JsonSerializerDefaults.Web));

    public static JsonSerializerOptions Indented { get; } = new(Compact) { WriteIndented = true, NewLine = "\n" };

    /// <summary>For files that may be damaged: a missing or null field is an error.</summary>
    public static JsonSerializerOptions Strict { get; } =
        new(Compact) { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    /// <summary>Adds the product's settings to the options, and returns them.</summary>
    public static JsonSerializerOptions Apply(JsonSerializerOptions options)
    {
        // JSON is never pasted into HTML as it is, so "+1 312…" and "Finance & Tax" stay readable.
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Converters.Add(new UtcInstantConverter());
        return options;
    }

    /// <summary>Reads an instant with any offset, and writes it in UTC.</summary>
    private sealed class UtcInstantConverter : JsonConverter<DateTimeOffset>
    {
        public override DateTimeOffset Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) => reader.GetDateTimeOffset();

        public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.UtcDateTime);
    }
}
