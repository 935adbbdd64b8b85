using System.Text.Json;
using System.Text.Json.Nodes;

namespace MajorOps.RunCards.TeamCards;

/// <summary>One field that differs between two states of a card. A side that lacks it is null.</summary>
/// <param name="Field">Its dotted path, such as <c>content.rto</c>.</param>
/// <param name="Pointer">The same as a JSON pointer, such as <c>/content/rto</c>.</param>
/// <param name="From">The old value.</param>
/// <param name="To">The new value.</param>
internal sealed record FieldChange(string Field, string Pointer, JsonNode? From, JsonNode? To)
{
    /// <summary>Compares two values by their JSON.</summary>
    public static List<FieldChange> Between<T>(T before, T after)
    {
        var beforeJson = JsonSerializer.SerializeToNode(before, JsonFormat.Compact);
        var afterJson = JsonSerializer.SerializeToNode(after, JsonFormat.Compact);

        var changes = new List<FieldChange>();
        Compare(pointer: "", beforeJson, afterJson, changes);
        return changes;
    }

    /// <summary>A value as lines that a person can compare.</summary>
    public static List<string> Lines(JsonNode? value) =>
        value switch
        {
            null => [],
            JsonArray items => items.SelectMany(Lines).ToList(),
            JsonObject fields => ListLabelledLines(fields),
            _ => value.ToString().Split('\n').ToList(),
        };

    /// <summary>Every text, number and boolean in a value, however deep, without the keys.</summary>
    public static IEnumerable<string> Values(JsonNode? value) =>
        value switch
        {
            null => [],
            JsonArray items => items.SelectMany(Values),
            JsonObject fields => fields.SelectMany(field => Values(field.Value)),
            _ => [value.ToString()],
        };

    private static List<string> ListLabelledLines(JsonObject fields)
    {
        var lines = new List<string>();
        foreach (var (key, value) in fields)
        {
            foreach (var line in Lines(value))
                lines.Add($"{key}: {line}");
        }

        return lines;
    }

    private static void Compare(string pointer, JsonNode? before, JsonNode? after, List<FieldChange> changes)
    {
        if (JsonNode.DeepEquals(before, after))
            return;

        if (before is JsonObject oldFields && after is JsonObject newFields)
        {
            CompareObjects(pointer, oldFields, newFields, changes);
            return;
        }

        // A list of objects is compared entry by entry, and a list of plain values as a whole.
        if (before is JsonArray oldItems && after is JsonArray newItems)
        {
            var hasObjects = oldItems.Concat(newItems).Any(item => item is JsonObject);
            if (hasObjects)
            {
                CompareEntries(pointer, oldItems, newItems, changes);
                return;
            }
        }

        var field = pointer[1..].Replace('/', '.');
        changes.Add(new FieldChange(field, pointer, before?.DeepClone(), after?.DeepClone()));
    }

    private static void CompareObjects(string pointer, JsonObject before, JsonObject after, List<FieldChange> changes)
    {
        var oldKeys = before.Select(field => field.Key);
        var newKeys = after.Select(field => field.Key);
        foreach (var key in oldKeys.Union(newKeys))
            Compare($"{pointer}/{key}", before[key], after[key], changes);
    }

    // Entries that are the same at either end are set aside, so that removing the first is one change and not many.
    private static void CompareEntries(string pointer, JsonArray before, JsonArray after, List<FieldChange> changes)
    {
        var start = 0;
        var beforeEnd = before.Count;
        var afterEnd = after.Count;

        while (BothHaveEntriesLeft() && JsonNode.DeepEquals(before[start], after[start]))
            start++;

        while (BothHaveEntriesLeft() && JsonNode.DeepEquals(before[beforeEnd - 1], after[afterEnd - 1]))
        {
            beforeEnd--;
            afterEnd--;
        }

        for (var index = start; index < Math.Max(beforeEnd, afterEnd); index++)
        {
            var oldEntry = index < beforeEnd ? before[index] : null;
            var newEntry = index < afterEnd ? after[index] : null;
            Compare($"{pointer}/{index}", oldEntry, newEntry, changes);
        }

        bool BothHaveEntriesLeft() => start < beforeEnd && start < afterEnd;
    }
}
