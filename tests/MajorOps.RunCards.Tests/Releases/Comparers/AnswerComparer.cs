using System.Text.Json;
using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Tests.Releases.Comparers;

/// <summary>Finds what a recorded answer had and today's answer lacks.</summary>
internal static class AnswerComparer
{
    public static List<string> Compare(Exchange pinned, int status, string? contentType, string body)
    {
        var request = $"{pinned.Method} {pinned.Path} as {pinned.Caller}";
        if (status != pinned.Status)
            return [$"{request}: the status was {pinned.Status}, is {status}"];
        if (contentType != pinned.ContentType)
            return [$"{request}: the content type was {pinned.ContentType}, is {contentType}"];
        if (pinned.Answer is null)
            return [];

        var place = $"{request}: answer";
        if (contentType == "application/json")
            return CompareJson(pinned, JsonNode.Parse(body), place);

        var lines = body.Split('\n');
        if (contentType == "text/csv")
            return JsonComparer.Compare(SplitCells(pinned.Answer.Deserialize<string[]>()!), SplitCells(lines), place);
        return JsonComparer.Compare(pinned.Answer, JsonSerializer.SerializeToNode(lines), place);
    }

    // Which cards a search finds, in what order and for what reason, is free to improve.
    private static List<string> CompareJson(Exchange pinned, JsonNode? current, string place)
    {
        var isLookup = pinned.Path.StartsWith("lookup?", StringComparison.Ordinal);
        var isDispatch = pinned.Path.EndsWith("/dispatch", StringComparison.Ordinal);
        if (!isLookup && !isDispatch)
            return JsonComparer.Compare(pinned.Answer, current, place);

        // The recorded lookups quote a card's own words. Without a match there would be no shape to compare.
        if (isLookup && current?["matches"] is JsonArray { Count: 0 })
            return [$"{place}.matches: is empty"];
        return ShapeComparer.Compare(pinned.Answer, current, place);
    }

    // Cell by cell, so that a new column passes.
    private static JsonNode? SplitCells(string[] lines)
    {
        var rows = lines.Select(line => line.TrimEnd('\r').Split(','));
        return JsonSerializer.SerializeToNode(rows);
    }
}
