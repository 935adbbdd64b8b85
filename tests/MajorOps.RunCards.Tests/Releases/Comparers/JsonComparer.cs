using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Tests.Releases.Comparers;

/// <summary>Finds what pinned JSON has and current JSON lacks. New fields and new items pass.</summary>
internal static class JsonComparer
{
    private const int MaxLengthShown = 200;

    public static List<string> Compare(JsonNode? pinned, JsonNode? current, string place) =>
        [.. FindBreaks(pinned, current, place)];

    public static bool IsKept(JsonNode? pinned, JsonNode? current) => !FindBreaks(pinned, current, "").Any();

    public static string Show(JsonNode? value)
    {
        var text = value?.ToJsonString() ?? "null";
        return text.Length > MaxLengthShown ? text[..MaxLengthShown] + "..." : text;
    }

    private static IEnumerable<string> FindBreaks(JsonNode? pinned, JsonNode? current, string place)
    {
        if (pinned is JsonObject pinnedFields && current is JsonObject currentFields)
            return CompareFields(pinnedFields, currentFields, place);
        if (pinned is JsonArray pinnedItems && current is JsonArray currentItems)
            return CompareItems(pinnedItems, currentItems, place);
        if (JsonNode.DeepEquals(pinned, current))
            return [];
        return [$"{place}: was {Show(pinned)}, is {Show(current)}"];
    }

    private static IEnumerable<string> CompareFields(JsonObject pinned, JsonObject current, string place)
    {
        foreach (var (name, value) in pinned)
        {
            if (!current.ContainsKey(name))
            {
                yield return $"{place}.{name}: lost";
                continue;
            }
            foreach (var found in FindBreaks(value, current[name], $"{place}.{name}"))
                yield return found;
        }
    }

    // The pinned items must keep their order, and new ones may stand anywhere among them.
    private static IEnumerable<string> CompareItems(JsonArray pinned, JsonArray current, string place)
    {
        var next = 0;
        foreach (var (index, item) in pinned.Index())
        {
            var match = next;
            while (match < current.Count && !IsKept(item, current[match]))
                match++;

            if (match < current.Count)
                next = match + 1;
            else if (next < current.Count)
                return FindBreaks(item, current[next], $"{place}[{index}]");
            else
                return [$"{place}[{index}]: lost or moved {Show(item)}"];
        }
        return [];
    }
}
