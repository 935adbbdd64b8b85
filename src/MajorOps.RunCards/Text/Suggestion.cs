namespace MajorOps.RunCards.Text;

/// <summary>Finds the word that a person most likely meant.</summary>
internal static class Suggestion
{
    private const int MaxWordLength = 100;
    private const int LettersPerEdit = 3;
    private const int MaxEdits = 3;
    private const int MinPartLength = 4;
    private const int NoMatch = int.MaxValue;

    /// <summary>" Did you mean 'x'?", or nothing when no candidate is near.</summary>
    public static string DidYouMean(string typed, IEnumerable<string> candidates)
    {
        var nearest = Nearest(typed, candidates);
        return nearest is null ? "" : $" Did you mean {Prose.Quote(nearest)}?";
    }

    /// <summary>The first of the nearest candidates, or null when none is near.</summary>
    public static string? Nearest(string typed, IEnumerable<string> candidates)
    {
        var word = TextNormaliser.ToComparisonKey(typed);
        if (word.Length is 0 or > MaxWordLength)
            return null;

        var allowedEdits = Math.Clamp(word.Length / LettersPerEdit, 1, MaxEdits);
        string? nearest = null;
        var lowestCost = NoMatch;
        foreach (var candidate in candidates)
        {
            var cost = MatchCost(word, TextNormaliser.ToComparisonKey(candidate), allowedEdits);
            if (cost < lowestCost)
            {
                nearest = candidate;
                lowestCost = cost;
            }
        }
        return nearest;
    }

    private static int MatchCost(string word, string candidate, int allowedEdits)
    {
        var hasSimilarLength = Math.Abs(candidate.Length - word.Length) <= allowedEdits;
        if (hasSimilarLength)
        {
            var edits = EditDistance(word, candidate);
            if (edits <= allowedEdits)
                return edits;
        }

        // A word that only starts or ends the other ranks below every typo.
        if (IsPrefixOrSuffix(word, candidate) || IsPrefixOrSuffix(candidate, word))
            return allowedEdits + 1;

        return NoMatch;
    }

    private static bool IsPrefixOrSuffix(string part, string whole)
    {
        if (part.Length < MinPartLength)
            return false;

        return whole.StartsWith(part, StringComparison.Ordinal) || whole.EndsWith(part, StringComparison.Ordinal);
    }

    /// <summary>The edits that turn one word into the other. Swapping two neighbours counts as one.</summary>
    private static int EditDistance(string from, string to)
    {
        // edits[i, j] is the distance between the first i letters of one word and the first j of the other.
        var edits = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
            edits[i, 0] = i;
        for (var j = 0; j <= to.Length; j++)
            edits[0, j] = j;

        for (var i = 1; i <= from.Length; i++)
        {
            for (var j = 1; j <= to.Length; j++)
            {
                var isSameLetter = from[i - 1] == to[j - 1];
                var byDeleting = edits[i - 1, j] + 1;
                var byInserting = edits[i, j - 1] + 1;
                var byReplacing = edits[i - 1, j - 1] + (isSameLetter ? 0 : 1);
                var fewest = Math.Min(Math.Min(byDeleting, byInserting), byReplacing);

                var isSwap = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
                if (isSwap)
                    fewest = Math.Min(fewest, edits[i - 2, j - 2] + 1);

                edits[i, j] = fewest;
            }
        }
        return edits[from.Length, to.Length];
    }
}
