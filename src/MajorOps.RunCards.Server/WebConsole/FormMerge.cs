using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Server.WebConsole;

/// <summary>After a conflict: takes the other person's value wherever mine is still the one that we both started from.</summary>
internal static class FormMerge
{
    public static JsonNode? Merge(JsonNode? mine, JsonNode? start, JsonNode? theirs) =>
        (mine, start, theirs) switch
        {
            _ when JsonNode.DeepEquals(mine, start) => theirs?.DeepClone(),
            (JsonObject fields, JsonObject before, JsonObject other) => new JsonObject(
                fields.Select(field =>
                    KeyValuePair.Create(field.Key, Merge(field.Value, before[field.Key], other[field.Key]))
                )
            ),
            (JsonArray entries, JsonArray before, JsonArray other)
                when entries.Concat(before).Any(entry => entry is JsonObject) => MergeEntries(entries, before, other),
            _ => mine?.DeepClone(),
        };

    // An entry that one of us removed and the other changed stays: removing it again is easier than typing it again.
    private static JsonArray MergeEntries(JsonArray mine, JsonArray start, JsonArray theirs)
    {
        var (myOrigins, theirOrigins) = (Origins(mine, start), Origins(theirs, start));
        var merged = new JsonArray();
        foreach (var (entry, origin) in mine.Zip(myOrigins))
        {
            if (origin >= 0 && theirOrigins.IndexOf(origin) is >= 0 and var at)
                merged.Add(Merge(entry, start[origin], theirs[at]));
            else if (origin < 0 || !JsonNode.DeepEquals(entry, start[origin]))
                merged.Add(entry!.DeepClone());
        }
        foreach (var (entry, origin) in theirs.Zip(theirOrigins))
        {
            if (
                origin < 0
                    ? !mine.Any(own => JsonNode.DeepEquals(own, entry))
                    : !myOrigins.Contains(origin) && !JsonNode.DeepEquals(entry, start[origin])
            )
                merged.Add(entry!.DeepClone());
        }
        return merged;
    }

    // Which starting entry each one was, or -1: the one with its name, or else a renamed one in its place.
    private static List<int> Origins(JsonArray entries, JsonArray start)
    {
        var origins = new List<int>();
        foreach (var entry in entries)
            origins.Add(
                Enumerable
                    .Range(0, start.Count)
                    .Except(origins)
                    .FirstOrDefault(index => JsonNode.DeepEquals(entry![0], start[index]![0]), -1)
            );
        return
        [
            .. origins.Select(
                (origin, index) => origin < 0 && index < start.Count && !origins.Contains(index) ? index : origin
            ),
        ];
    }
}
