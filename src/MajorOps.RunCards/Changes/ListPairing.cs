using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Changes;

/// <summary>One entry of a list in two versions. A removed one has no after, and an added one no before.</summary>
internal sealed record EntryPair<T>(T? Before, T? After)
    where T : class;

/// <summary>Works out which entries in two versions of a list are the same entry.</summary>
internal static class ListPairing
{
    /// <summary>The old entries in their order, each with its partner if it has one, and then the added ones.</summary>
    /// <remarks>Give the surest test first, so that two entries with one name are not crossed.</remarks>
    public static List<EntryPair<T>> Pair<T>(
        IReadOnlyList<T> before,
        IReadOnlyList<T> after,
        params Func<T, T, bool>[] tests
    )
        where T : class
    {
        var partners = new T?[before.Count];
        var unpaired = after.ToList();

        foreach (var isSameEntry in tests)
        {
            foreach (var (index, entry) in before.Index())
            {
                if (partners[index] is not null)
                    continue;

                var partnerIndex = unpaired.FindIndex(candidate => isSameEntry(entry, candidate));
                if (partnerIndex < 0)
                    continue;

                partners[index] = unpaired[partnerIndex];
                unpaired.RemoveAt(partnerIndex);
            }
        }

        var pairs = new List<EntryPair<T>>();
        foreach (var (index, entry) in before.Index())
            pairs.Add(new EntryPair<T>(entry, partners[index]));

        foreach (var added in unpaired)
            pairs.Add(new EntryPair<T>(Before: null, added));

        return pairs;
    }

    /// <summary>Whether two names are the same, case and accents aside.</summary>
    public static bool IsSameText(string before, string after) =>
        TextNormaliser.FoldCaseAndAccents(before) == TextNormaliser.FoldCaseAndAccents(after);
}
