namespace MajorOps.RunCards.Lookup;

/// <summary>Searches words that are in ordinal order.</summary>
internal static class SortedWords
{
    public static IEnumerable<string> StartingWith(string[] sortedWords, string start)
    {
        var found = Array.BinarySearch(sortedWords, start, StringComparer.Ordinal);
        for (var i = found < 0 ? ~found : found; i < sortedWords.Length; i++)
        {
            if (!sortedWords[i].StartsWith(start, StringComparison.Ordinal))
                yield break;

            yield return sortedWords[i];
        }
    }
}
