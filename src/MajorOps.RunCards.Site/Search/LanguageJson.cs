using System.Text.Json;
using MajorOps.RunCards.Lookup;

namespace MajorOps.RunCards.Site;

/// <summary>Gives the site's search the word lists and the ticket rules that lookup uses.</summary>
internal static class LanguageJson
{
    /// <summary>The notices that must go with every copy of the English words, as a script's comment.</summary>
    public static string Credit => string.Concat(WordLists.ReadComments("english.txt").Select(line => $"//{line}\n"));

    public static void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject("language");
        json.WriteWords("filler", WordLists.Filler);
        json.WriteWords("glue", WordLists.Glue);
        json.WriteWords("vagueStems", WordLists.VagueStems);
        json.WriteWords("commonWords", Vocabulary.CommonWords.Words);
        json.WriteWords("realStems", WordLists.EnglishStems.Concat(ListTradeStems()));
        json.WriteWords("irregularForms", WordLists.IrregularForms.Select(form => $"{form.Key}/{form.Value}"));

        json.WriteStartArray("ticketRules");
        foreach (var rule in TicketRules.All)
        {
            json.WriteStartObject();
            json.WriteString("pattern", rule.Pattern.ToString());
            json.WriteNumber("weight", rule.Weight);
            json.WriteEndObject();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static IEnumerable<string> ListTradeStems() =>
        Thesaurus.BuiltIn.Stems.Where(stem => !WordLists.EnglishStems.Contains(stem));
}
