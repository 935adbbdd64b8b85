using System.Text.Json.Nodes;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>Builds a form's JSON from the card's schema, asking for the text or count at each pointer.</summary>
internal sealed class CardFormReader(Func<string, string> textAt, Func<string, int> countAt)
{
    private const int MaxEntries = 200;

    private static readonly string[] HeadingKeys = ["title", "agency", "ownerTeam", "ownerEmail", "parentId"];

    public JsonObject Read(int tier)
    {
        var values = new JsonObject();
        foreach (var key in HeadingKeys)
            values[key] = Clean(textAt("/" + key));
        values["content"] = ReadValue(CardInput.ContentShape(tier), "/content");
        return values;
    }

    private JsonNode? ReadValue(SchemaNode shape, string pointer) =>
        shape switch
        {
            { Type: "object" } => ReadObject(shape, pointer),
            { Items.Type: "object" } => ReadEntries(shape.Items, pointer),
            { Type: "array" } => ReadLines(pointer),
            _ => Clean(textAt(pointer)),
        };

    private JsonObject ReadObject(SchemaNode shape, string pointer)
    {
        var fields = new JsonObject();
        foreach (var (key, property) in shape.Properties)
            fields[key] = ReadValue(property, $"{pointer}/{key}");
        return fields;
    }

    // Blank entries are dropped.
    private JsonArray ReadEntries(SchemaNode entryShape, string pointer)
    {
        var entries = new JsonArray();
        var count = Math.Clamp(countAt(pointer), 0, MaxEntries);
        for (var index = 0; index < count; index++)
        {
            var entry = ReadValue(entryShape, $"{pointer}/{index}");
            if (FieldChange.Values(entry).Any())
                entries.Add(entry);
        }
        return entries;
    }

    private JsonArray ReadLines(string pointer)
    {
        var lines = textAt(pointer).Split('\n').Select(Clean).Where(line => line is not null);
        return new JsonArray([.. lines]);
    }

    // Tidies text as a card file's is tidied. Null if nothing is left.
    private static JsonNode? Clean(string text)
    {
        var clean = DocumentNode.Of(text, default).Text;
        return string.IsNullOrEmpty(clean) ? null : clean;
    }
}
