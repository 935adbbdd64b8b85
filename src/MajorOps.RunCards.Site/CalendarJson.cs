using System.Text.Json;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Site;

/// <summary>A card's windows as rules, not dates, so that a page stays right however old the build is.</summary>
internal static class CalendarJson
{
    public static string Serialize(AgencyCard card) => JsonText.CreateObject(json => WriteProperties(json, card));

    public static void WriteProperties(Utf8JsonWriter json, AgencyCard card)
    {
        json.WriteString("zone", card.TimeZone ?? "UTC");
        json.WriteStartArray("windows");
        foreach (var window in card.Windows)
            WriteWindow(json, window);
        json.WriteEndArray();
    }

    private static void WriteWindow(Utf8JsonWriter json, Window window)
    {
        json.WriteStartObject();
        json.WriteString("name", window.Name);
        json.WriteString("kind", window.Kind.ToString().ToLowerInvariant());
        json.WriteString("repeats", window.Repeats.ToString().ToLowerInvariant());
        json.WriteStringArray("days", window.Days.Select(day => day.Text));
        json.WriteStringIfNotNull("from", window.From);
        json.WriteStringIfNotNull("to", window.To);
        json.WriteStringArray("systems", window.Systems);
        json.WriteNumber("level", (int)(window.AlarmLevel ?? AlarmLevel.Box0));
        json.WriteStringIfNotNull("note", window.Note);
        json.WriteEndObject();
    }
}
