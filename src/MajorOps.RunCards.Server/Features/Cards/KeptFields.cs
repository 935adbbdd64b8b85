using MajorOps.RunCards.Documents;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>A save that leaves a field out keeps it. Sending null clears it.</summary>
internal static class KeptFields
{
    /// <summary>The document, with the current card's value for each field that it leaves out.</summary>
    public static DocumentNode AddTo(DocumentNode document, RunCard current)
    {
        if (document.Kind != NodeKind.Map)
            return document;

        var sent = document.Fields.Where(field => !IsEmptyStatus(field.Key, field.Value)).ToList();
        var sentKeys = sent.Select(field => field.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var kept = JsonReader.Read(current).Fields.Where(field => IsKept(field.Key, sentKeys));
        return document with { Fields = [.. sent, .. kept] };
    }

    // A card always has a status, so an empty one counts as left out.
    private static bool IsEmptyStatus(string key, DocumentNode value) =>
        value.Kind == NodeKind.Empty && key.Equals("status", StringComparison.OrdinalIgnoreCase);

    private static bool IsKept(string key, HashSet<string> sentKeys) =>
        key switch
        {
            // The sender must say which version they read.
            "version" => false,

            // A parent that is sent by title takes the place of the stored id.
            "parentId" when sentKeys.Contains("parent") => false,
            _ => !sentKeys.Contains(key),
        };
}
