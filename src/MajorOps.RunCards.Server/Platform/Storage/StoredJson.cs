using System.Text.Json;

namespace MajorOps.RunCards.Server.Platform.Storage;

/// <summary>JSON in a column. Old rows must still read, so only add fields to a type that is stored.</summary>
internal static class StoredJson
{
    public static string Write<T>(T value) => JsonSerializer.Serialize(value, JsonFormat.Compact);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, JsonFormat.Compact)!;
}

/// <summary>A list of texts kept in one column.</summary>
internal sealed class StringList : List<string>;

/// <summary>Texts by name, kept in one column.</summary>
internal sealed class StringMap : Dictionary<string, string>
{
    /// <summary>Of two entries with one name, the later stands.</summary>
    public static StringMap From(IEnumerable<KeyValuePair<string, string>> entries)
    {
        var map = new StringMap();
        foreach (var (name, value) in entries)
            map[name] = value;
        return map;
    }
}
