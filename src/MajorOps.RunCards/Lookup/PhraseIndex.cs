namespace MajorOps.RunCards.Lookup;

/// <summary>An inverted index of the targets' terms, which finds the phrases that a query's words may mean.</summary>
internal sealed class PhraseIndex
{
    private const int MinTypoLengthInSentence = 4;
    private const int MinPrefixLengthOfLastWord = 3;
    private const int MinPrefixLengthInSentence = 4;

    private readonly Dictionary<string, List<Posting>> _postingsByWord = [];
    private readonly string[] _sortedWords;
    private int _phraseCount;

    public PhraseIndex(List<Target> targets)
    {
        foreach (var (targetIndex, target) in targets.Index())
        {
            foreach (var term in target.Terms)
                AddTerm(targetIndex, term);
        }

        _sortedWords = _postingsByWord.Keys.Order(StringComparer.Ordinal).ToArray();
    }

    /// <summary>Every phrase that has a word like one of the query's, with the words that matched.</summary>
    public Dictionary<Phrase, List<WordMatch>> FindMatches(List<string> queryWords)
    {
        // Comparing by reference saves hashing every field of a phrase.
        var matches = new Dictionary<Phrase, List<WordMatch>>(ReferenceEqualityComparer.Instance);
        var query = new Query(queryWords, Tokens.SelectKeywords(queryWords));

        foreach (var keyword in query.Keywords)
            MatchKeyword(query, keyword, matches);

        MatchWordsRunTogether(query, matches);
        return matches;
    }

    private void AddTerm(int targetIndex, Term term)
    {
        var words = Tokens.Split(term.Text);
        AddPhrase(targetIndex, term, words, isJoined: false);

        // "Wi-Fi" is also typed "wifi".
        if (words.Count is 2 or 3)
            AddPhrase(targetIndex, term, [string.Concat(words)], isJoined: true);
    }

    private void AddPhrase(int targetIndex, Term term, List<string> words, bool isJoined)
    {
        var keywords = Tokens.SelectKeywords(words);
        var phrase = new Phrase(_phraseCount, targetIndex, term, keywords.Count, Tokens.JoinPadded(words), isJoined);
        _phraseCount++;

        foreach (var (position, keyword) in keywords.Index())
            GetOrAddList(_postingsByWord, keyword).Add(new Posting(phrase, position));
    }

    private void MatchKeyword(Query query, string typed, Dictionary<Phrase, List<WordMatch>> matches)
    {
        var position = query.Words.IndexOf(typed);
        var mayBeTypo = MayBeTypo(query, typed);
        var minPrefixLength = GetMinPrefixLength(query, position);

        // Only a typo can start differently, so any other word needs just a slice of the index.
        var candidates = mayBeTypo ? _sortedWords : FindWordsStartingWith(WordLikeness.GetStem(typed));
        foreach (var known in candidates)
        {
            var likeness = WordLikeness.Measure(typed, known, mayBeTypo, minPrefixLength);
            if (likeness == WordLikeness.None)
                continue;

            // Run together, "pay roll" is a word; but "payment" is no start of "paymentgateway".
            var isNearlyWhole = likeness == WordLikeness.Exact || known.Length - typed.Length <= 1;
            foreach (var posting in _postingsByWord[known])
            {
                if (isNearlyWhole || !posting.Phrase.IsJoined)
                    AddMatch(matches, posting, position, likeness);
            }
        }
    }

    // Two neighbours in the query, such as "pay roll", may be one word in the index.
    private void MatchWordsRunTogether(Query query, Dictionary<Phrase, List<WordMatch>> matches)
    {
        for (var i = 0; i + 1 < query.Words.Count; i++)
        {
            var first = query.Words[i];
            var second = query.Words[i + 1];
            if (!_postingsByWord.TryGetValue(first + second, out var postings))
                continue;

            string[] parts = [first, second];
            foreach (var part in parts.Where(query.Keywords.Contains))
            {
                var position = query.Words.IndexOf(part);
                foreach (var posting in postings)
                    AddMatch(matches, posting, position, WordLikeness.Exact);
            }
        }
    }

    private bool MayBeTypo(Query query, string typed)
    {
        if (Tokens.Filler.Contains(typed) || _postingsByWord.ContainsKey(typed))
            return false;

        // In a sentence, a short word is more likely a name than a typo: "Sam" is not "spam".
        return typed.Length >= MinTypoLengthInSentence || query.Keywords.Count == 1;
    }

    // A lone word may still be being typed; in a sentence, a short one is just a short word.
    private static int GetMinPrefixLength(Query query, int position)
    {
        if (query.Words.Count == 1)
            return 1;

        // Filler is never taken for the start of another word.
        if (Tokens.Filler.Contains(query.Words[position]))
            return int.MaxValue;

        var isLastWord = position == query.Words.Count - 1;
        return isLastWord ? MinPrefixLengthOfLastWord : MinPrefixLengthInSentence;
    }

    private ReadOnlySpan<string> FindWordsStartingWith(string stem)
    {
        var found = Array.BinarySearch(_sortedWords, stem, StringComparer.Ordinal);
        var start = found < 0 ? ~found : found;

        var end = start;
        while (end < _sortedWords.Length && _sortedWords[end].StartsWith(stem, StringComparison.Ordinal))
            end++;

        return _sortedWords.AsSpan(start..end);
    }

    private static void AddMatch(
        Dictionary<Phrase, List<WordMatch>> matches,
        Posting posting,
        int queryPosition,
        int likeness
    )
    {
        var match = new WordMatch(posting.Position, queryPosition, likeness);
        GetOrAddList(matches, posting.Phrase).Add(match);
    }

    private static List<TItem> GetOrAddList<TKey, TItem>(Dictionary<TKey, List<TItem>> lists, TKey key)
        where TKey : notnull
    {
        if (!lists.TryGetValue(key, out var list))
        {
            list = [];
            lists[key] = list;
        }

        return list;
    }

    /// <summary>A phrase that has some word, and which of its keywords that is.</summary>
    private readonly record struct Posting(Phrase Phrase, int Position);

    /// <summary>All the words that a caller said, and those of them that are searched for.</summary>
    private sealed record Query(List<string> Words, List<string> Keywords);
}
