using System.Text.Json;
using System.Text.Json.Nodes;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>
/// What is in the editor, as the JSON that a save would send.
/// Each input is named by its JSON pointer, so errors find their field.
/// </summary>
internal sealed class CardForm(int tier, JsonObject values)
{
    public int Tier => tier;

    public SchemaNode Content => CardInput.ContentShape(tier);

    private JsonObject Values => values;

    /// <summary>An empty form. A Tier 3 card starts with its author's team, if they have just one.</summary>
    public static CardForm ForNewCard(int tier, IReadOnlyList<string> authorTeams)
    {
        var form = FromSent(tier, FormCollection.Empty, removedEntry: null);
        if (tier == 3 && authorTeams is [var onlyTeam])
            form.Values["ownerTeam"] = onlyTeam;
        return form;
    }

    public static CardForm FromState(int tier, CardState state)
    {
        var stored = JsonSerializer.SerializeToNode(state, JsonFormat.Compact);
        var reader = new CardFormReader(pointer => ReadText(stored, pointer), pointer => ReadCount(stored, pointer));
        return new CardForm(tier, reader.Read(tier));
    }

    /// <summary>The form that was sent, without the entry of a list whose Remove button was pressed.</summary>
    public static CardForm FromSent(int tier, IFormCollection sent, string? removedEntry)
    {
        var reader = new CardFormReader(SentText, pointer => sent.Number(pointer) ?? 0);
        return new CardForm(tier, reader.Read(tier));

        // The reader drops an entry that is blank.
        string SentText(string pointer)
        {
            var isRemoved =
                removedEntry is not null && pointer.StartsWith(removedEntry + "/", StringComparison.Ordinal);
            return isRemoved ? "" : sent[pointer].ToString();
        }
    }

    public string TextAt(string pointer) => ReadText(values, pointer);

    public int CountAt(string pointer) => ReadCount(values, pointer);

    /// <summary>Does nothing unless the pointer names a list of entries in the content.</summary>
    public void AddEntry(string listPointer)
    {
        if (listPointer.Split('/') is not ["", "content", var key])
            return;
        if (Content.Properties.GetValueOrDefault(key) is not { Items.Type: "object" })
            return;

        var content = values["content"]!;
        content[key] ??= new JsonArray();
        content[key]!.AsArray().Add(new JsonObject());
    }

    public CardForm MergedWith(CardForm start, CardForm theirs) =>
        new(tier, FormMerge.Merge(values, start.Values, theirs.Values)!.AsObject());

    public DocumentNode ToDocument(CardStatus status, int? version, string? reason, string? reviewId)
    {
        var document = values.DeepClone().AsObject();

        // Most cards are named after what they cover, and nobody should type that twice.
        if (status != CardStatus.Draft)
        {
            var nameKey = tier == 2 ? "systemCategory" : "applicationName";
            document["content"]![nameKey] ??= document["title"]?.DeepClone();
        }

        document["tier"] = tier;
        document["status"] = status.ToString();
        document["version"] = version;
        document["changeReason"] = reason;
        document["source"] = "console";
        document["reviewId"] = reviewId;
        return JsonReader.Read(document);
    }

    private static string ReadText(JsonNode? root, string pointer) =>
        string.Join('\n', FieldChange.Values(Find(root, pointer)));

    private static int ReadCount(JsonNode? root, string pointer) =>
        Find(root, pointer) is JsonArray list ? list.Count : 0;

    private static JsonNode? Find(JsonNode? root, string pointer)
    {
        var node = root;
        foreach (var key in pointer.Split('/').Skip(1))
        {
            node = node switch
            {
                JsonObject fields => fields[key],
                JsonArray items when int.TryParse(key, out var index) => items.ElementAtOrDefault(index),
                _ => null,
            };
        }
        return node;
    }
}
