using System.Text.Json;
using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Tests.Releases.Comparers;

/// <summary>Finds fields that are lost or of another type. Values, and the number and order of items, pass.</summary>
internal static class ShapeComparer
{
    public static List<string> Compare(JsonNode? pinned, JsonNode? current, string place)
    {
        // The OpenAPI document pins what may be null.
        if (pinned is null || current is null)
            return [];
        if (TypeOf(pinned) != TypeOf(current))
            return [$"{place}: the type was {TypeOf(pinned)}, is {TypeOf(current)}"];
        if (pinned is JsonObject fields)
            return CompareFields(fields, current.AsObject(), place);
        if (pinned is JsonArray items)
            return CompareItems(items, current.AsArray(), place);
        return [];
    }

    private static List<string> CompareFields(JsonObject pinned, JsonObject current, string place)
    {
        var breaks = new List<string>();
        foreach (var (name, value) in pinned)
        {
            if (current.ContainsKey(name))
                breaks.AddRange(Compare(value, current[name], $"{place}.{name}"));
            else
                breaks.Add($"{place}.{name}: lost");
        }
        return breaks;
    }

    // A field that is null in one pinned item shows its type in another, so every pair is compared.
    private static List<string> CompareItems(JsonArray pinned, JsonArray current, string place)
    {
        var breaks = new List<string>();
        foreach (var pinnedItem in pinned)
        {
            foreach (var currentItem in current)
                breaks.AddRange(Compare(pinnedItem, currentItem, $"{place}[]"));
        }
        return [.. breaks.Distinct()];
    }

    private static string TypeOf(JsonNode value)
    {
        var kind = value.GetValueKind();
        return kind is JsonValueKind.True or JsonValueKind.False ? "Boolean" : kind.ToString();
    }
}
