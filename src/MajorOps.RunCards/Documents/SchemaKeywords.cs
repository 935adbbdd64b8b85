using System.Text.Json;

namespace MajorOps.RunCards.Documents;

/// <summary>Reads the keywords of a JSON Schema object, any of which may be missing.</summary>
internal static class SchemaKeywords
{
    public static bool HasKeyword(this JsonElement schema, string keyword) => schema.TryGetProperty(keyword, out _);

    /// <summary>Null when the keyword is missing, or is not text.</summary>
    public static string? GetKeywordText(this JsonElement schema, string keyword)
    {
        if (!schema.TryGetProperty(keyword, out var value) || value.ValueKind != JsonValueKind.String)
            return null;

        return value.GetString();
    }

    /// <summary>The entries as text, without nulls. Empty when the keyword is missing, or is not a list.</summary>
    public static List<string> GetKeywordList(this JsonElement schema, string keyword)
    {
        var texts = new List<string>();
        if (!schema.TryGetProperty(keyword, out var list) || list.ValueKind != JsonValueKind.Array)
            return texts;

        foreach (var item in list.EnumerateArray())
        {
            if (item.ValueKind != JsonValueKind.Null)
                texts.Add(item.ToString());
        }
        return texts;
    }
}
