using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using MajorOps.RunCards.Cards;

namespace MajorOps.RunCards.Windows;

[JsonConverter(typeof(CamelCaseEnum<WindowKind>))]
internal enum WindowKind
{
    Freeze,
    Fragile,
    Maintenance,
}

[JsonConverter(typeof(CamelCaseEnum<Repeats>))]
internal enum Repeats
{
    Weekly,
    Monthly,
    Yearly,
    Never,
}

/// <summary>A time at which an outage matters more, or is expected. Days and times are in the schema's spelling.</summary>
internal sealed record Window(
    string Name,
    WindowKind Kind,
    Repeats Repeats,
    IReadOnlyList<WindowDay> Days,
    string? From,
    string? To,
    IReadOnlyList<string> Systems,
    AlarmLevel? AlarmLevel,
    string? Note
)
{
    // Enough to join a month of whole days; a window that never closes has no useful end.
    private const int MostJoined = 40;

    public bool Covers(SystemClass? system) => system is null || Systems.Count == 0 || Systems.Contains(system.Name);

    public bool IsOpen(DateTimeOffset now, TimeZoneInfo zone) => EndOfOccurrence(now, zone) is not null;

    /// <summary>When the window closes, with occurrences that touch joined; null when it is not open.</summary>
    public DateTimeOffset? OpenUntil(DateTimeOffset now, TimeZoneInfo zone)
    {
        var end = EndOfOccurrence(now, zone);
        for (
            var joined = 0;
            joined < MostJoined && end is not null && EndOfOccurrence(end.Value, zone) is { } later;
            joined++
        )
            end = later;
        return end;
    }

    private DateTimeOffset? EndOfOccurrence(DateTimeOffset now, TimeZoneInfo zone)
    {
        var today = DateOnly.FromDateTime(now.UtcDateTime + zone.GetUtcOffset(now));
        foreach (var span in Schedule.Around(this, today))
        {
            if (WallClock.Earliest(span.Start, zone) <= now && WallClock.Latest(span.End, zone) is var end && now < end)
                return end;
        }
        return null;
    }
}

/// <summary><c>Thu</c>, <c>15</c>, <c>last</c>, <c>first-weekday</c> or <c>last-weekday</c>.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record WindowDay(string Text)
{
    public int? Number => int.TryParse(Text, CultureInfo.InvariantCulture, out var number) ? number : null;

    internal sealed class Converter : JsonConverter<WindowDay>
    {
        public override WindowDay Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(JsonElement.ParseValue(ref reader).ToString());

        public override void Write(Utf8JsonWriter writer, WindowDay value, JsonSerializerOptions options)
        {
            if (value.Number is { } number)
                writer.WriteNumberValue(number);
            else
                writer.WriteStringValue(value.Text);
        }
    }
}
