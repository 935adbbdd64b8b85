namespace MajorOps.RunCards.Lookup;

/// <summary>Compares a typed word with a card's word. <c>site/scripts/lookup.js</c> does the same.</summary>
internal static class WordLikeness
{
    public const int Exact = 10;
    private const int Plural = 9;
    private const int Typo = 7;
    private const int Prefix = 6;
    public const int None = 0;

    private const int MinSingularLength = 3;
    private const int MinPluralLengthForTypo = 6;

    // In three letters only a swap is forgiven: any other typo makes a different word.
    private const int MinLengthForSwap = 3;
    private const int MinLengthForOtherTypos = 4;

    /// <summary>How surely a typed word means a known one, from <see cref="None"/> to <see cref="Exact"/>.</summary>
    /// <param name="typed">The caller's word.</param>
    /// <param name="known">A word of some card.</param>
    /// <param name="mayBeTypo">False when the typed word is itself known: "mail" is then no typo for "main".</param>
    /// <param name="minPrefixLength">How much of a word is enough.</param>
    public static int Measure(string typed, string known, bool mayBeTypo, int minPrefixLength)
    {
        if (typed == known)
            return Exact;

        if (IsPluralOf(typed, known) || IsPluralOf(known, typed))
            return Plural;

        if (mayBeTypo && IsTypoFor(typed, known))
            return Typo;

        if (typed.Length >= minPrefixLength && known.StartsWith(typed, StringComparison.Ordinal))
            return Prefix;

        return None;
    }

    /// <summary>The start shared by every word that <paramref name="typed"/> can mean, typos aside.</summary>
    public static string GetStem(string typed)
    {
        if (typed.Length <= MinSingularLength)
            return typed;

        var lengthWithoutPlural = typed.Length - "es".Length;
        return typed[..Math.Max(MinSingularLength, lengthWithoutPlural)];
    }

    private static bool IsPluralOf(string plural, string singular)
    {
        if (singular.Length < MinSingularLength || !plural.StartsWith(singular, StringComparison.Ordinal))
            return false;

        var ending = plural.AsSpan(singular.Length);
        return ending is "s" or "es";
    }

    private static bool IsTypoFor(string typed, string known)
    {
        if (IsOneEditApart(typed, known))
            return true;

        // "databse" also finds "databases".
        var isLongPlural = known.Length >= MinPluralLengthForTypo && known.EndsWith('s');
        return isLongPlural && IsOneEditApart(typed, known.AsSpan(..^1));
    }

    /// <summary>Whether two neighbouring letters are swapped, or one is wrong, missing or extra.</summary>
    private static bool IsOneEditApart(ReadOnlySpan<char> typed, ReadOnlySpan<char> known)
    {
        var longest = Math.Max(typed.Length, known.Length);
        if (longest < MinLengthForSwap || Math.Abs(typed.Length - known.Length) > 1)
            return false;

        var firstDifference = typed.CommonPrefixLength(known);
        var typedRest = typed[firstDifference..];
        var knownRest = known[firstDifference..];
        if (DifferByLeadingSwap(typedRest, knownRest))
            return true;

        if (longest < MinLengthForOtherTypos)
            return false;

        var hasExtraLetter = typed.Length > known.Length;
        if (hasExtraLetter)
            return typedRest[1..].SequenceEqual(knownRest);

        var lacksLetter = typed.Length < known.Length;
        if (lacksLetter)
            return typedRest.SequenceEqual(knownRest[1..]);

        return typedRest[1..].SequenceEqual(knownRest[1..]);
    }

    private static bool DifferByLeadingSwap(ReadOnlySpan<char> typed, ReadOnlySpan<char> known)
    {
        if (typed.Length != known.Length || typed.Length < 2)
            return false;

        var isSwapped = typed[0] == known[1] && typed[1] == known[0];
        return isSwapped && typed[2..].SequenceEqual(known[2..]);
    }
}
