using System.Text;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Lookup;

/// <summary>Cuts what a caller says into words, and compares two words. <c>site/scripts/lookup.js</c> does the same.</summary>
internal static class Tokens
{
    public const int Exact = 10;
    private const int Plural = 9;
    private const int Typo = 7;
    private const int Prefix = 6;
    private const int ShortestSingular = 3;

    /// <summary>Words that say that something is wrong, but not what. The site's search is given this same list.</summary>
    public static IReadOnlySet<string> Filler { get; } =
        """
            a about again all am an and any anyone anything app application applications apps are arent as at bad be been being but by broke broken
            can cannot cant could crashed degraded did didnt do does doesnt dont down error errors everyone everything fail failed failing fails for from
            get getting going gone got had has have having hello help hi how i if im in into is isnt issue issues it its just keep keeps like looks
            may me might my need no nobody not nothing now of off on one or our out outage please problem problems really reporting responding right say says
            seem seems service services slow so some someone something still stopped system systems that the their them there theres they thing think this to today too
            trouble unable unavailable up urgent us very was we were what whats when why will with wont work working works wrong you
            """.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).ToHashSet();

    public static List<string> Of(string text)
    {
        var (words, word) = (new List<string>(), new StringBuilder());
        foreach (var c in Words.Fold(text) + " ")
        {
            if (c is '\'' or '’')
                continue;

            // Chinese and Japanese put no space between words, so each character counts as one.
            var standsAlone = c is (>= '\u3041' and <= '\u30FF') or (>= '\u3400' and <= '\u9FFF');
            if (char.IsLetterOrDigit(c) && !standsAlone)
            {
                word.Append(c);
                continue;
            }
            if (word.Length > 0)
                words.Add(word.ToString());
            if (standsAlone)
                words.Add(c.ToString());
            word.Clear();
        }
        return words;
    }

    /// <summary>How surely a typed word means a known one, from 0 to <see cref="Exact"/>.</summary>
    /// <param name="typed">The caller's word.</param>
    /// <param name="known">A word of some card.</param>
    /// <param name="mayBeTypo">False when the typed word is itself known: "mail" is then no slip for "main".</param>
    /// <param name="shortestPrefix">How much of a word is enough.</param>
    public static int Likeness(string typed, string known, bool mayBeTypo, int shortestPrefix) =>
        typed == known ? Exact
        : IsPluralOf(typed, known) || IsPluralOf(known, typed) ? Plural
        : mayBeTypo
        && (
            IsOneSlipApart(typed, known)
            || (known is [_, _, _, _, _, .., 's'] && IsOneSlipApart(typed, known.AsSpan(..^1)))
        )
            ? Typo
        : typed.Length >= shortestPrefix && known.StartsWith(typed, StringComparison.Ordinal) ? Prefix
        : 0;

    /// <summary>How every word starts that <paramref name="typed"/> can mean, slips aside.</summary>
    public static string Stem(string typed) =>
        typed.Length <= ShortestSingular ? typed : typed[..Math.Max(ShortestSingular, typed.Length - "es".Length)];

    private static bool IsPluralOf(string plural, string single) =>
        single.Length >= ShortestSingular
        && plural.StartsWith(single, StringComparison.Ordinal)
        && plural.AsSpan(single.Length) is "s" or "es";

    // In three letters only a swap is forgiven: any other slip makes a different word.
    private static bool IsOneSlipApart(ReadOnlySpan<char> a, ReadOnlySpan<char> b)
    {
        var longest = Math.Max(a.Length, b.Length);
        if (longest < 3 || Math.Abs(a.Length - b.Length) > 1)
            return false;
        var same = a.CommonPrefixLength(b);
        a = a[same..];
        b = b[same..];
        if (a.Length == b.Length && a.Length >= 2 && a[0] == b[1] && a[1] == b[0] && a[2..].SequenceEqual(b[2..]))
            return true;
        return longest >= 4 && a[(a.Length >= b.Length ? 1 : 0)..].SequenceEqual(b[(b.Length >= a.Length ? 1 : 0)..]);
    }
}
