using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>
/// After a conflict: takes the other person's value wherever mine is still the one that we both started from.
/// </summary>
internal static class FormMerge
{
    /// <summary>The origin of an entry that was not there at the start.</summary>
    private const int Added = -1;

    public static JsonNode? Merge(JsonNode? mine, JsonNode? start, JsonNode? theirs)
    {
        if (JsonNode.DeepEquals(mine, start))
            return theirs?.DeepClone();

        if (mine is JsonObject myFields && start is JsonObject startFields && theirs is JsonObject theirFields)
            return MergeFields(myFields, startFields, theirFields);

        if (mine is JsonArray myList && start is JsonArray startList && theirs is JsonArray theirList)
        {
            // A list of lines is one text area, and so is one value.
            var holdsEntries = myList.Concat(startList).Any(item => item is JsonObject);
            if (holdsEntries)
                return MergeEntries(myList, startList, theirList);
        }

        return mine?.DeepClone();
    }

    private static JsonObject MergeFields(JsonObject mine, JsonObject start, JsonObject theirs)
    {
        var merged = new JsonObject();
        foreach (var (key, value) in mine)
            merged[key] = Merge(value, start[key], theirs[key]);
        return merged;
    }

    // An entry that one of us removed and the other changed stays: removing it again is easier than typing it again.
    private static JsonArray MergeEntries(JsonArray mine, JsonArray start, JsonArray theirs)
    {
        var myOrigins = FindOrigins(mine, start);
        var theirOrigins = FindOrigins(theirs, start);
        var merged = new JsonArray();

        foreach (var (index, entry) in mine.Index())
        {
            var origin = myOrigins[index];
            var theirIndex = origin == Added ? -1 : theirOrigins.IndexOf(origin);
            if (theirIndex >= 0)
                merged.Add(Merge(entry, start[origin], theirs[theirIndex]));
            else if (origin == Added || IsChanged(entry, origin))
                merged.Add(entry!.DeepClone());
        }

        foreach (var (index, entry) in theirs.Index())
        {
            var origin = theirOrigins[index];
            var onlyTheyAdded = origin == Added && !mine.Any(own => JsonNode.DeepEquals(own, entry));
            var theyChangedWhatIRemoved = origin != Added && !myOrigins.Contains(origin) && IsChanged(entry, origin);
            if (onlyTheyAdded || theyChangedWhatIRemoved)
                merged.Add(entry!.DeepClone());
        }
        return merged;

        bool IsChanged(JsonNode? entry, int origin) => !JsonNode.DeepEquals(entry, start[origin]);
    }

    // The index that each entry had at the start: that of the one with its name, or else of a renamed one in its place.
    private static List<int> FindOrigins(JsonArray entries, JsonArray start)
    {
        var byName = new List<int>();
        foreach (var entry in entries)
        {
            var unclaimed = Enumerable.Range(0, start.Count).Except(byName);
            byName.Add(unclaimed.FirstOrDefault(index => HaveSameName(entry!, start[index]!), Added));
        }

        var origins = new List<int>();
        foreach (var (index, origin) in byName.Index())
        {
            var isRenamed = origin == Added && index < start.Count && !byName.Contains(index);
            origins.Add(isRenamed ? index : origin);
        }
        return origins;
    }

    // An entry's first field is its name.
    private static bool HaveSameName(JsonNode entry, JsonNode other) => JsonNode.DeepEquals(entry[0], other[0]);
}
