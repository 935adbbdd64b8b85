using System.Numerics;

namespace MajorOps.RunCards.Lookup;

/// <summary>Words in ordinal order, which can be searched for near misses.</summary>
internal sealed class WordSet
{
    /// <summary>What is longer than this is a code, and no word.</summary>
    public const int MaxLength = 40;

    private const int MinLengthForAnyEdit = 4;

    // Building a site corrects no typo, so it does not pay for these.
    private readonly Lazy<Spelling[][]> _spellingsByLength;

    public WordSet(IEnumerable<string> words)
    {
        Words = [.. words.Distinct()];
        Array.Sort(Words, StringComparer.Ordinal);
        _spellingsByLength = new Lazy<Spelling[][]>(ListSpellings);
    }

    public string[] Words { get; }

    /// <summary>The words within so many edits of a typo, as they are or else as stems.</summary>
    public List<string> FindNear(Word typo, int edits)
    {
        var near = FindNear(typo.Text, edits, asStem: false);
        if (near.Count == 0 && edits == 1 && typo.Stem.Length > MinLengthForAnyEdit)
            near = FindNear(typo.Stem, edits, asStem: true);

        near.Sort(StringComparer.Ordinal);
        return near;
    }

    private List<string> FindNear(string typed, int edits, bool asStem)
    {
        var near = new List<string>();
        var letters = ListLetters(typed);
        var longest = Math.Min(typed.Length + edits, MaxLength);
        for (var length = Math.Max(typed.Length - edits, 0); length <= longest; length++)
        {
            foreach (ref readonly var spelling in _spellingsByLength.Value[length].AsSpan())
            {
                // An edit takes away at most one letter, and brings in at most one.
                var mayBeNear = BitOperations.PopCount(letters ^ spelling.Letters) <= 2 * edits;
                if (mayBeNear && spelling.IsStem == asStem && IsTypoFor(typed, spelling.Text, edits))
                    near.Add(spelling.Word);
            }
        }

        return near;
    }

    private Spelling[][] ListSpellings()
    {
        var spellings = new List<Spelling>();
        foreach (var word in Words.Where(Vocabulary.IsAllLetters))
        {
            var stem = Stemmer.Stem(word);
            spellings.Add(new Spelling(word, word, ListLetters(word), IsStem: false));
            spellings.Add(new Spelling(word, stem, ListLetters(stem), IsStem: true));
        }

        var byLength = spellings.ToLookup(spelling => spelling.Text.Length);
        return [.. Enumerable.Range(0, MaxLength + 1).Select(length => byLength[length].ToArray())];
    }

    private static uint ListLetters(string word)
    {
        var letters = 0u;
        foreach (var letter in word)
            letters |= 1u << (letter % 32);

        return letters;
    }

    private static bool IsTypoFor(string typed, string known, int edits)
    {
        // In three letters only a swap is forgiven: any other edit makes a different word.
        if (Math.Max(typed.Length, known.Length) < MinLengthForAnyEdit)
            return typed.Length == known.Length
                && ListLetters(typed) == ListLetters(known)
                && IsWithin(typed, known, 1);

        return (edits == 1 || typed[0] == known[0]) && IsWithin(typed, known, edits);
    }

    /// <summary>An edit is a wrong, missing or extra letter, or two neighbours swapped.</summary>
    private static bool IsWithin(ReadOnlySpan<char> typed, ReadOnlySpan<char> known, int edits)
    {
        var sameLength = typed.CommonPrefixLength(known);
        typed = typed[sameLength..];
        known = known[sameLength..];
        if (typed.IsEmpty || known.IsEmpty)
            return typed.Length + known.Length <= edits;

        if (edits == 0)
            return false;

        var isSwapped = typed.Length > 1 && known.Length > 1 && typed[0] == known[1] && typed[1] == known[0];
        return (isSwapped && IsWithin(typed[2..], known[2..], edits - 1))
            || IsWithin(typed[1..], known[1..], edits - 1)
            || IsWithin(typed[1..], known, edits - 1)
            || IsWithin(typed, known[1..], edits - 1);
    }

    /// <summary>A word or its stem, with a bit for each of its letters.</summary>
    private readonly record struct Spelling(string Word, string Text, uint Letters, bool IsStem);
}
