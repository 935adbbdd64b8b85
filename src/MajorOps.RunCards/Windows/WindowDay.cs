using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Windows;

/// <summary>A window's day: <c>Thu</c>, <c>15</c>, <c>last</c>, <c>first-weekday</c> or <c>last-weekday</c>.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record WindowDay(string Text)
{
    public const string Last = "last";
    public const string FirstWeekday = "first-weekday";
    public const string LastWeekday = "last-weekday";

    /// <summary>The day of the month; null for a day given by name.</summary>
    public int? Number => int.TryParse(Text, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>Writes a day of the month as a JSON number, and any other day as a string.</summary>
    internal sealed class Converter : JsonConverter<WindowDay>
    {
        public override WindowDay Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var value = JsonElement.ParseValue(ref reader);
            return new WindowDay(value.ToString());
        }

        public override void Write(Utf8JsonWriter writer, WindowDay value, JsonSerializerOptions options)
        {
            if (value.Number is { } number)
                writer.WriteNumberValue(number);
            else
                writer.WriteStringValue(value.Text);
        }
    }
}
