namespace MajorOps.RunCards.Text;

/// <summary>Finds the word that a person most likely meant.</summary>
internal static class Suggestion
{
    private const int LongestWord = 100;

    /// <summary>" Did you mean 'x'?", or nothing when no candidate is near.</summary>
    public static string DidYouMean(string typed, IEnumerable<string> candidates) =>
        Nearest(typed, candidates) is { } meant ? $" Did you mean {Prose.Quote(meant)}?" : "";

    public static string? Nearest(string typed, IEnumerable<string> candidates)
    {
        var word = Words.Squash(typed);
        if (word.Length is 0 or > LongestWord)
            return null;

        var allowed = Math.Clamp(word.Length / 3, 1, 3);
        (string? Text, int Cost) best = (null, allowed + 2);
        foreach (var candidate in candidates)
        {
            var other = Words.Squash(candidate);
            var cost = Math.Abs(other.Length - word.Length) <= allowed ? Distance(word, other) : int.MaxValue;
            if (cost > allowed)
                cost = IsPartOf(word, other) || IsPartOf(other, word) ? allowed + 1 : int.MaxValue;
            if (cost < best.Cost)
                best = (candidate, cost);
        }
        return best.Text;
    }

    private static bool IsPartOf(string part, string whole) =>
        part.Length >= 4
        && (whole.StartsWith(part, StringComparison.Ordinal) || whole.EndsWith(part, StringComparison.Ordinal));

    // Edits needed, where swapping two neighbours counts as one.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }
                cost[i, j] = Math.Min(
                    Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                    cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }
        return cost[a.Length, b.Length];
    }
}
