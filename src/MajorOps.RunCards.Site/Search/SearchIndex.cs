using System.Text.Json;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Catalogs;
using MajorOps.RunCards.Lookup;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Site;

/// <summary>The data that the site's search reads, typed in <c>site/scripts/types.d.ts</c>.</summary>
internal static class SearchIndex
{
    // It is a script and not a JSON file, because file:// pages cannot fetch.
    public const string Path = "theme/search-index.js";

    // Rough sizes, which save the buffer from being copied as it grows.
    private const int BytesOfLanguage = 700_000;
    private const int BytesPerPassage = 100;

    public static byte[] Write(Catalog catalog, LookupIndex index)
    {
        var start = $"{LanguageJson.Credit}window.RunCardsIndex = ";
        var likelySize = BytesOfLanguage + BytesPerPassage * index.Passages.Length;
        return JsonText.CreateScript(start, likelySize, json =>
        {
            json.WriteStringIfNotNull("fallbackAgency", catalog.Settings.FallbackAgency);
            LanguageJson.Write(json);
            WriteAgencies(json, index);
            WriteTargets(json, index);
            WritePassages(json, index);
            WriteTerms(json, index);
        });
    }

    private static void WriteAgencies(Utf8JsonWriter json, LookupIndex index)
    {
        json.WriteStartArray("agencies");
        foreach (var targets in index.Owners.Take(index.AgencyCount))
        {
            var agency = ((CardTarget)index.Targets[targets.Start].Target).Agency;
            var card = agency.Card;
            json.WriteStartObject();
            json.WriteString("slug", card.Slug);
            json.WriteString("name", card.Name);
            json.WriteString("contact", card.Contacts[0].Role);
            if (agency.IsRemoved)
                json.WriteBoolean("isRemoved", true);

            CalendarJson.WriteProperties(json, card);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteTargets(Utf8JsonWriter json, LookupIndex index)
    {
        json.WriteStartArray("targets");
        foreach (var (owner, targets) in index.Owners.Index())
        {
            for (var target = targets.Start; target < targets.End; target++)
                WriteTarget(json, index.Targets[target], owner);
        }
        json.WriteEndArray();
    }

    private static void WriteTarget(Utf8JsonWriter json, IndexedTarget indexed, int owner)
    {
        var target = indexed.Target;
        var card = target as CardTarget;

        json.WriteStartObject();
        json.WriteNumber("owner", owner);
        json.WriteNumber("start", indexed.Passages.Start);
        json.WriteNumber("end", indexed.Passages.End);
        json.WriteNumber("tier", card?.Tier ?? 0);
        json.WriteNumber("level", (int)(card?.Level ?? AlarmLevel.Box0));
        json.WriteStringIfNotNull("system", card?.System?.Name);
        if (card is not { Tier: 1 })
        {
            json.WriteString("title", target.Title);
            json.WriteString("address", Urls.EscapePath(target.Address));
        }
        json.WriteEndObject();
    }

    private static void WritePassages(Utf8JsonWriter json, LookupIndex index)
    {
        var kinds = new List<PassageKind>();
        var facts = new PackedNumbers();
        foreach (var indexed in index.Passages)
        {
            var passage = indexed.Passage;
            if (!kinds.Contains(passage.Kind))
                kinds.Add(passage.Kind);

            facts.Add(kinds.IndexOf(passage.Kind));
            facts.Add(indexed.KeywordCount);
            facts.Add(passage.Level is { } level ? (int)level + 1 : 0);
        }

        json.WriteString("passageFacts", facts.Take());

        json.WriteStartArray("passages");
        foreach (var indexed in index.Passages)
            json.WriteStringValue(indexed.Passage.Excerpt);
        json.WriteEndArray();

        json.WriteStartArray("kinds");
        foreach (var kind in kinds)
        {
            json.WriteStartObject();
            json.WriteString("name", kind.Name);
            json.WriteBoolean("isLabel", kind.IsLabel);
            json.WriteBoolean("isBelowTop", kind.IsBelowTop);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteTerms(Utf8JsonWriter json, LookupIndex index)
    {
        var numbers = new PackedNumbers();
        json.WriteStartArray("lists");
        foreach (var postings in index.Lists)
            json.WriteStringValue(Pack(postings, numbers));
        json.WriteEndArray();

        json.WriteStartObject("senses");
        foreach (var (term, senses) in index.SensesByTerm)
            json.WriteString(term, Pack(senses, numbers));
        json.WriteEndObject();

        json.WriteWords("stems", index.Stems);
        json.WriteWords("labelWords", index.Vocabulary.LabelWords.Words);
        json.WriteWords("otherWords", index.Vocabulary.OtherWords.Words);
    }

    private static ReadOnlySpan<byte> Pack(Posting[] postings, PackedNumbers numbers)
    {
        var lastPassage = 0;
        foreach (var posting in postings)
        {
            numbers.Add(posting.Passage - lastPassage);
            numbers.Add(posting.Points);
            lastPassage = posting.Passage;
        }
        return numbers.Take();
    }

    private static ReadOnlySpan<byte> Pack(Sense[] senses, PackedNumbers numbers)
    {
        foreach (var sense in senses)
        {
            numbers.Add(sense.List);
            numbers.Add(sense.Percent);
            numbers.Add((int)sense.Evidence);
        }
        return numbers.Take();
    }
}
