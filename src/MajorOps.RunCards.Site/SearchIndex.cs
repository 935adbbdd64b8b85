using System.Text;
using System.Text.Json;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Lookup;

namespace MajorOps.RunCards.Site;

/// <summary>The data that the site's scripts read, typed in <c>site/scripts/types.d.ts</c>. It is a script, because <c>file://</c> pages cannot fetch.</summary>
internal static class SearchIndex
{
    public const string Path = "theme/search-index.js";

    public static byte[] Write(Catalog catalog) =>
        Encoding.UTF8.GetBytes(
            "window.RunCardsIndex = "
                + JsonText.Write(json =>
                {
                    json.WriteStartObject();
                    json.WriteTexts("filler", Tokens.Filler.Order(StringComparer.Ordinal));
                    json.WriteStartObject("agencies");
                    foreach (
                        var card in catalog
                            .Agencies.Concat(catalog.Cards.Select(card => card.Agency))
                            .Select(agency => agency.Card)
                            .DistinctBy(card => card.Slug)
                    )
                    {
                        json.WriteStartObject(card.Slug);
                        json.WriteString("name", card.Name);
                        json.WriteString("contact", card.Contacts[0].Role);
                        WriteCalendar(json, card);
                        json.WriteEndObject();
                    }
                    json.WriteEndObject();
                    json.WriteStartArray("targets");
                    foreach (var target in Target.AllOf(catalog))
                        WriteTarget(json, target);
                    json.WriteEndArray();
                    json.WriteEndObject();
                })
                + ";\n"
        );

    /// <summary>A card's windows as rules, not dates, so that a page stays right however old the build is.</summary>
    public static string Calendar(AgencyCard card) =>
        JsonText.Write(json =>
        {
            json.WriteStartObject();
            WriteCalendar(json, card);
            json.WriteEndObject();
        });

    private static void WriteCalendar(Utf8JsonWriter json, AgencyCard card)
    {
        json.WriteString("zone", card.TimeZone ?? "UTC");
        json.WriteStartArray("windows");
        foreach (var window in card.Windows)
        {
            json.WriteStartObject();
            json.WriteString("name", window.Name);
            json.WriteString("kind", window.Kind.ToString().ToLowerInvariant());
            json.WriteString("repeats", window.Repeats.ToString().ToLowerInvariant());
            json.WriteTexts("days", window.Days.Select(day => day.Text));
            json.WriteIfAny("from", window.From);
            json.WriteIfAny("to", window.To);
            json.WriteTexts("systems", window.Systems);
            json.WriteNumber("level", (int)(window.AlarmLevel ?? AlarmLevel.Box0));
            json.WriteIfAny("note", window.Note);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteTarget(Utf8JsonWriter json, Target target)
    {
        json.WriteStartObject();
        json.WriteString("agency", target.Agency.Slug);
        json.WriteNumber("tier", target.Tier);
        json.WriteNumber("level", (int)target.Level);
        json.WriteIfAny("system", target.System?.Name);
        if (target.Card is { } card)
        {
            json.WriteString("title", target.Title);
            json.WriteString("address", card.Address);
        }
        json.WriteStartArray("terms");
        foreach (var term in target.Terms)
        {
            json.WriteStartArray();
            json.WriteStringValue(term.Kind);
            json.WriteNumberValue(term.Weight);
            json.WriteStringValue(term.Text);
            json.WriteEndArray();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }
}
