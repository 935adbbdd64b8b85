namespace MajorOps.RunCards.Lookup;

/// <summary>Turns what a caller said into an alias for the card that they needed.</summary>
internal static class AliasSuggester
{
    private const int MaxWords = 8;

    private static readonly char[] Punctuation = [.. ".,:;!?\"“”()[]"];

    /// <summary>The words from the first that lookup counts to the last. Null if it counts none.</summary>
    public static string? Suggest(string text)
    {
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var fromFirstKeyword = words.SkipWhile(word => !HasKeyword(word)).Take(MaxWords).ToList();
        if (fromFirstKeyword.Count == 0)
            return null;

        var length = fromFirstKeyword.FindLastIndex(HasKeyword) + 1;
        return string.Join(' ', fromFirstKeyword.Take(length).Select(word => word.Trim(Punctuation)));
    }

    private static bool HasKeyword(string text) => new Tokeniser().Split(text).Exists(token => !token.Word.IsFiller);
}
