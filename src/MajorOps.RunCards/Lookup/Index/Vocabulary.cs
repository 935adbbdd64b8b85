namespace MajorOps.RunCards.Lookup;

/// <summary>The words that a typo or a half-typed word may stand for.</summary>
/// <remarks>Its twin is in <c>site/scripts/lookup-spelling.js</c>.</remarks>
internal sealed class Vocabulary
{
    private const int MaxCompletions = 50;
    private const int MinLengthForOtherWords = 5;
    private const int MinLengthForTwoEdits = 8;

    public Vocabulary(IEnumerable<Word> labelWords, IEnumerable<Word> otherWords)
    {
        LabelWords = new WordSet(labelWords.Select(word => word.Text));
        OtherWords = new WordSet(otherWords.Select(word => word.Text).Where(IsAllLetters));
    }

    /// <summary>Filler and vague words: "wrking" is one of these, and no card's.</summary>
    public static WordSet CommonWords { get; } = new(WordLists.Filler.Concat(WordLists.ReadWords("vague.txt")));

    /// <summary>The words of names and aliases.</summary>
    public WordSet LabelWords { get; }

    /// <summary>Every word that leads to some card.</summary>
    public WordSet OtherWords { get; }

    /// <summary>A real word is not a typo of another: "stuck" is not "stock".</summary>
    public static bool IsRealWord(Word word) =>
        word.IsFiller || WordLists.EnglishStems.Contains(word.Stem) || Thesaurus.BuiltIn.Stems.Contains(word.Stem);

    public static bool IsAllLetters(string text) => text.All(char.IsLetter);

    public List<string> Complete(string start) =>
        [.. SortedWords.StartingWith(LabelWords.Words, start).Take(MaxCompletions)];

    /// <summary>The words that a typo is nearest to, from the likeliest set that has any.</summary>
    public List<string> Correct(Word typo)
    {
        // Among thousands of words, a short one is always near something.
        WordSet[] sets =
            typo.Text.Length < MinLengthForOtherWords
                ? [LabelWords, CommonWords]
                : [LabelWords, CommonWords, OtherWords];
        var maxEdits = typo.Text.Length < MinLengthForTwoEdits ? 1 : 2;

        for (var edits = 1; edits <= maxEdits; edits++)
        {
            foreach (var set in sets)
            {
                if (set.FindNear(typo, edits) is [_, ..] near)
                    return near;
            }
        }

        return [];
    }
}
