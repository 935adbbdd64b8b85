using System.Text.Json;
using System.Text.Json.Nodes;
using MajorOps.RunCards.Documents;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.WebConsole;

/// <summary>What is in the editor, as the JSON that a save would send. Each input is named by its JSON pointer, so errors find their field.</summary>
internal sealed class CardForm(int tier, JsonObject values)
{
    private const int MostEntries = 200;

    private static readonly string[] Heading = ["title", "agency", "ownerTeam", "ownerEmail", "parentId"];

    public int Tier => tier;

    public JsonObject Values => values;

    public Shape Content => CardInput.ContentShape(tier);

    public static CardForm Of(int tier, CardState state)
    {
        var stored = JsonSerializer.SerializeToNode(state, JsonFormat.Compact)!;
        return Build(
            tier,
            pointer => Text(At(stored, pointer)),
            pointer => (At(stored, pointer) as JsonArray)?.Count ?? 0
        );
    }

    public static CardForm Of(int tier, IFormCollection form) =>
        Build(tier, pointer => form[pointer].ToString(), pointer => form.Number(pointer) ?? 0);

    public string TextAt(string pointer) => Text(At(values, pointer));

    public int CountAt(string pointer) => (At(values, pointer) as JsonArray)?.Count ?? 0;

    public void AddEntry(string list)
    {
        if (
            list.Split('/') is ["", "content", var key]
            && Content.Properties.GetValueOrDefault(key) is { Items.Type: "object" }
        )
            (values["content"]![key] ??= new JsonArray()).AsArray().Add(new JsonObject());
    }

    /// <summary>The form that was sent, without one entry of a list.</summary>
    public static CardForm Without(string entry, int tier, IFormCollection form) =>
        Build(
            tier,
            pointer => pointer.StartsWith(entry + "/", StringComparison.Ordinal) ? "" : form[pointer].ToString(),
            pointer => form.Number(pointer) ?? 0
        );

    public CardForm MergedWith(CardForm start, CardForm theirs) =>
        new(tier, FormMerge.Merge(values, start.Values, theirs.Values)!.AsObject());

    public Node ToDocument(CardStatus status, int? version, string? reason, string? reviewId)
    {
        var document = values.DeepClone().AsObject();

        // Most cards are named after what they cover, and nobody should type that twice.
        if (status != CardStatus.Draft)
            document["content"]![tier == 2 ? "systemCategory" : "applicationName"] ??= document["title"]?.DeepClone();
        (document["tier"], document["status"], document["version"], document["changeReason"], document["source"]) = (
            tier,
            status.ToString(),
            version,
            reason,
            "console"
        );
        document["reviewId"] = reviewId;
        return JsonReader.Read(document);
    }

    private static CardForm Build(int tier, Func<string, string> textAt, Func<string, int> countAt)
    {
        var values = new JsonObject(Heading.Select(key => KeyValuePair.Create(key, Clean(textAt("/" + key)))));
        values["content"] = Read(CardInput.ContentShape(tier), "/content");
        return new(tier, values);

        JsonNode? Read(Shape shape, string pointer) =>
            shape switch
            {
                { Type: "object" } => new JsonObject(
                    shape.Properties.Select(property =>
                        KeyValuePair.Create(property.Key, Read(property.Value, $"{pointer}/{property.Key}"))
                    )
                ),
                { Items: { Type: "object" } entry } => new JsonArray([
                    .. Enumerable
                        .Range(0, Math.Clamp(countAt(pointer), 0, MostEntries))
                        .Select(index => Read(entry, $"{pointer}/{index}"))
                        .Where(read => FieldChange.Values(read).Any()),
                ]),
                { Type: "array" } => new JsonArray([
                    .. textAt(pointer).Split('\n').Select(Clean).Where(line => line is not null),
                ]),
                _ => Clean(textAt(pointer)),
            };
    }

    private static JsonNode? Clean(string text) => Node.Of(text, default).Text is { Length: > 0 } clean ? clean : null;

    private static string Text(JsonNode? value) => string.Join('\n', FieldChange.Values(value));

    private static JsonNode? At(JsonNode? node, string pointer) =>
        pointer
            .Split('/')
            .Skip(1)
            .Aggregate(node, (parent, key) => parent switch
                {
                    JsonObject fields => fields[key],
                    JsonArray items when int.TryParse(key, out var index) => items.ElementAtOrDefault(index),
                    _ => null,
                });
}
