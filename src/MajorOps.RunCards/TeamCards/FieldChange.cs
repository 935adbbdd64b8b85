using System.Text.Json;
using System.Text.Json.Nodes;

namespace MajorOps.RunCards.TeamCards;

/// <summary>One field that differs between two states of a card. A side that lacks it is null.</summary>
internal sealed record FieldChange(string Field, string Pointer, JsonNode? From, JsonNode? To)
{
    public static List<FieldChange> Between<T>(T before, T after) =>
        [
            .. Compare(
                "",
                JsonSerializer.SerializeToNode(before, JsonFormat.Compact),
                JsonSerializer.SerializeToNode(after, JsonFormat.Compact)
            ),
        ];

    /// <summary>A value as lines that a person can compare.</summary>
    public static List<string> Lines(JsonNode? value) =>
        value switch
        {
            null => [],
            JsonArray items => [.. items.SelectMany(Lines)],
            JsonObject fields =>
            [
                .. fields.SelectMany(field => Lines(field.Value).Select(line => $"{field.Key}: {line}")),
            ],
            _ => [.. value.ToString().Split('\n')],
        };

    public static IEnumerable<string> Values(JsonNode? value) =>
        value switch
        {
            null => [],
            JsonArray items => items.SelectMany(Values),
            JsonObject fields => fields.SelectMany(field => Values(field.Value)),
            _ => [value.ToString()],
        };

    private static IEnumerable<FieldChange> Compare(string pointer, JsonNode? before, JsonNode? after) =>
        (before, after) switch
        {
            _ when JsonNode.DeepEquals(before, after) => [],
            (JsonObject old, JsonObject now) => old.Select(field => field.Key)
                .Union(now.Select(field => field.Key))
                .SelectMany(key => Compare($"{pointer}/{key}", old[key], now[key])),
            (JsonArray old, JsonArray now) when old.Concat(now).Any(item => item is JsonObject) => CompareEntries(
                pointer,
                old,
                now
            ),
            _ => [new(pointer[1..].Replace('/', '.'), pointer, before?.DeepClone(), after?.DeepClone())],
        };

    // Entries that are the same at either end are set aside, so that removing the first is one change and not many.
    private static IEnumerable<FieldChange> CompareEntries(string pointer, JsonArray old, JsonArray now)
    {
        var start = old.Zip(now).TakeWhile(pair => JsonNode.DeepEquals(pair.First, pair.Second)).Count();
        var end = old.Skip(start)
            .Reverse()
            .Zip(now.Skip(start).Reverse())
            .TakeWhile(pair => JsonNode.DeepEquals(pair.First, pair.Second))
            .Count();
        return Enumerable
            .Range(start, Math.Max(old.Count, now.Count) - end - start)
            .SelectMany(index =>
                Compare(
                    $"{pointer}/{index}",
                    index < old.Count - end ? old[index] : null,
                    index < now.Count - end ? now[index] : null
                )
            );
    }
}
