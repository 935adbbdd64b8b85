using System.Text.Json;
using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Tests.Releases.Comparers;

/// <summary>Finds stored values that are gone. New tables, columns, rows and fields of stored JSON pass.</summary>
internal static class TableComparer
{
    public static List<string> Compare(
        Dictionary<string, List<JsonObject>> pinned,
        Dictionary<string, List<JsonObject>> current
    )
    {
        var breaks = new List<string>();
        foreach (var (table, rows) in pinned)
        {
            if (current.TryGetValue(table, out var currentRows))
                breaks.AddRange(CompareRows(rows, currentRows, table));
            else
                breaks.Add($"{table}: lost");
        }
        return breaks;
    }

    // Rows have no order, and each current row stands for one pinned row at most.
    private static List<string> CompareRows(List<JsonObject> pinned, List<JsonObject> current, string table)
    {
        var unmatched = current.ConvertAll(ParseJsonColumns);
        var lost = new List<JsonObject>();
        foreach (var row in pinned.Select(ParseJsonColumns))
        {
            var index = unmatched.FindIndex(candidate => JsonComparer.IsKept(row, candidate));
            if (index >= 0)
                unmatched.RemoveAt(index);
            else
                lost.Add(row);
        }
        return lost.ConvertAll(row => DescribeLoss(row, unmatched, table));
    }

    // The first column is the key, or the start of it, so it leads to what the row became.
    private static string DescribeLoss(JsonObject row, List<JsonObject> unmatched, string table)
    {
        var column = row.First().Key;
        var key = row[column];
        var place = $"{table}[{column} = {key}]";
        var altered = unmatched.Find(candidate => JsonNode.DeepEquals(candidate[column], key));
        return altered is null ? $"{place}: lost" : JsonComparer.Compare(row, altered, place)[0];
    }

    private static JsonObject ParseJsonColumns(JsonObject row)
    {
        var parsed = new JsonObject();
        foreach (var (column, value) in row)
            parsed[column] = ParseIfJson(value) ?? value?.DeepClone();
        return parsed;
    }

    private static JsonNode? ParseIfJson(JsonNode? value)
    {
        var text = value?.ToString() ?? "";
        if (!text.StartsWith('{') && !text.StartsWith('['))
            return null;
        try
        {
            return JsonNode.Parse(text);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
