using System.Text;
using System.Text.Json;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Windows;

namespace MajorOps.RunCards.Site;

/// <summary>The data that the site's scripts read, typed in <c>site/scripts/types.d.ts</c>.</summary>
internal static class SearchIndex
{
    // It is a script and not a JSON file, because file:// pages cannot fetch.
    public const string Path = "theme/search-index.js";

    public static byte[] Write(Catalog catalog)
    {
        var index = JsonText.CreateObject(json =>
        {
            json.WriteStringArray("filler", Tokens.Filler.Order(StringComparer.Ordinal));
            WriteAgencies(json, catalog);
            WriteTargets(json, catalog);
        });
        return Encoding.UTF8.GetBytes($"window.RunCardsIndex = {index};\n");
    }

    /// <summary>A card's windows as rules, not dates, so that a page stays right however old the build is.</summary>
    public static string SerializeWindows(AgencyCard card) => JsonText.CreateObject(json => WriteCalendar(json, card));

    private static void WriteAgencies(Utf8JsonWriter json, Catalog catalog)
    {
        // A Tier 2 or 3 card can belong to an agency that was removed from the catalog.
        var agenciesOfCards = catalog.Cards.Select(card => card.Agency);
        var agencies = catalog.Agencies.Concat(agenciesOfCards).DistinctBy(agency => agency.Slug);

        json.WriteStartObject("agencies");
        foreach (var agency in agencies)
        {
            var card = agency.Card;
            json.WriteStartObject(card.Slug);
            json.WriteString("name", card.Name);
            json.WriteString("contact", card.Contacts[0].Role);
            WriteCalendar(json, card);
            json.WriteEndObject();
        }
        json.WriteEndObject();
    }

    private static void WriteCalendar(Utf8JsonWriter json, AgencyCard card)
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

    private static void WriteTargets(Utf8JsonWriter json, Catalog catalog)
    {
        json.WriteStartArray("targets");
        foreach (var target in Target.AllOf(catalog))
            WriteTarget(json, target);
        json.WriteEndArray();
    }

    private static void WriteTarget(Utf8JsonWriter json, Target target)
    {
        json.WriteStartObject();
        json.WriteString("agency", target.Agency.Slug);
        json.WriteNumber("tier", target.Tier);
        json.WriteNumber("level", (int)target.Level);
        json.WriteStringIfNotNull("system", target.System?.Name);
        if (target.Card is { } card)
        {
            json.WriteString("title", target.Title);
            json.WriteString("address", card.Address);
        }

        json.WriteStartArray("terms");
        foreach (var term in target.Terms)
            WriteTerm(json, term);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteTerm(Utf8JsonWriter json, Term term)
    {
        json.WriteStartArray();
        json.WriteStringValue(term.Kind);
        json.WriteNumberValue(term.Weight);
        json.WriteStringValue(term.Text);
        json.WriteEndArray();
    }
}
