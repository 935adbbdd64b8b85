namespace MajorOps.RunCards.Lookup;

/// <summary>Makes the keys of the index. Its twin is in <c>site/scripts/lookup-words.js</c>.</summary>
internal static class Terms
{
    /// <summary>The most words of a query that are tried as one compound.</summary>
    public const int MaxCompoundWords = 4;

    /// <summary>A word exactly as a name spells it, which counts for a little more than its stem.</summary>
    public static string ForSpelling(Word word) => "=" + word.Text;

    /// <summary>A sentence word for word, filler and all.</summary>
    public static string ForQuote(List<Token> tokens) => "~" + string.Concat(tokens.Select(token => token.Word.Stem));

    /// <summary>"Time sheets" is "timesheet", and "logged in" is "login".</summary>
    public static string[] ForCompound(List<Word> words)
    {
        var texts = new string[words.Count];
        var stems = new string[words.Count];
        for (var i = 0; i < words.Count; i++)
        {
            texts[i] = words[i].Text;
            stems[i] = words[i].Stem;
        }

        var runTogether = Stemmer.Stem(string.Concat(texts));
        var joinedStems = string.Concat(stems);
        return runTogether == joinedStems ? [runTogether] : [runTogether, joinedStems];
    }

    /// <summary>The terms for a name or an entry of the thesaurus, as a whole.</summary>
    public static string[] ForWhole(List<Word> words) =>
        words switch
        {
            [] => [],
            [var only] => [only.Stem],
            _ => ForCompound(words),
        };

    /// <summary>The words of a name that make up its compound.</summary>
    public static List<Word> WithoutGlue(List<Token> tokens)
    {
        var words = new List<Word>(tokens.Count);
        foreach (var token in tokens)
        {
            if (!token.Word.IsGlue)
                words.Add(token.Word);
        }

        return words;
    }
}
