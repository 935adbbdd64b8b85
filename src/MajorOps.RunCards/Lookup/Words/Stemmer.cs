using System.Buffers;

namespace MajorOps.RunCards.Lookup;

/// <summary>Reduces English word forms to one. Its twin is in <c>site/scripts/lookup-words.js</c>.</summary>
/// <remarks>
/// A stem drops only grammar, because "server" is not "serve". A root drops more, and so counts for less.
/// </remarks>
internal static class Stemmer
{
    private const int MinLength = 3;
    private const int MinRootLength = 4;
    private const int MinLengthOfBritishSpelling = 6;

    private static readonly SearchValues<char> VowelsAndY = SearchValues.Create("aeiouy");

    // As they are in a stem, which has lost its last "e". The longer come first.
    private static readonly string[] RootSuffixes =
    [
        "ication",
        "isation",
        "ation",
        "ator",
        "ment",
        "ion",
        "ing",
        "ery",
        "anc",
        "enc",
        "at",
        "er",
        "or",
        "al",
        "ur",
        "y",
    ];

    public static string Stem(string word)
    {
        if (WordLists.IrregularForms.TryGetValue(word, out var stem))
            return stem;

        if (word.Length <= MinLength)
            return word;

        var singular = RemovePlural(word);
        if (WordLists.IrregularForms.TryGetValue(singular, out stem))
            return stem;

        return UnifySpelling(RemoveSilentE(RemoveTense(singular)));
    }

    /// <summary>What "printer" shares with "print", and "replication" with "replicate".</summary>
    public static string Root(string stem)
    {
        foreach (var suffix in RootSuffixes)
        {
            if (stem.Length - suffix.Length >= MinRootLength && stem.EndsWith(suffix, StringComparison.Ordinal))
                return Undouble(stem[..^suffix.Length]);
        }

        return stem;
    }

    private static string RemovePlural(string word) =>
        word switch
        {
            [_, _, .., 'i', 'e', 's'] => word[..^3] + "y",
            [.., not ('s' or 'u' or 'i'), 's'] => word[..^1],
            _ => word,
        };

    private static string RemoveTense(string word)
    {
        var stem = word switch
        {
            [_, _, .., 'i', 'e', 'd'] => word[..^3] + "y",
            [.., not 'e', 'e', 'd'] => word[..^2],
            [.., 'i', 'n', 'g'] => word[..^3],
            _ => word,
        };

        // "Shed" and "string" have no tense.
        var hadTense = stem.Length < word.Length && stem.Length >= MinLength && stem.AsSpan().ContainsAny(VowelsAndY);
        if (!hadTense)
            return word;

        return IsShortSyllable(stem) ? stem + "e" : Undouble(stem);
    }

    // In a short word the "e" matters: "plane" is not "plan".
    private static string RemoveSilentE(string word)
    {
        if (word.Length <= MinLength || word[^1] != 'e' || IsShortSyllable(word.AsSpan(..^1)))
            return word;

        return word[..^1];
    }

    private static string UnifySpelling(string stem)
    {
        if (stem.Length < MinLengthOfBritishSpelling)
            return stem;

        var withS = stem.Replace("iz", "is");
        return withS switch
        {
            [.., 'o', 'u', 'r'] => withS[..^2] + "r",
            [.., 'l', 'l'] => withS[..^1],
            _ => withS,
        };
    }

    private static string Undouble(string stem)
    {
        var isDoubled = stem.Length > MinLength && stem[^1] == stem[^2] && "bdgmnprt".Contains(stem[^1]);
        return isDoubled ? stem[..^1] : stem;
    }

    /// <summary>Whether it has one vowel and then one consonant, as in "sav" and "plan".</summary>
    private static bool IsShortSyllable(ReadOnlySpan<char> stem) =>
        stem.Length >= 2 && stem.IndexOfAny("aeiou") == stem.Length - 2 && !"aeiouwxy".Contains(stem[^1]);
}
