namespace MajorOps.RunCards.Lookup;

/// <summary>A term in a passage, and how much it counts there, up to 1.</summary>
internal readonly record struct Occurrence(int Passage, float Weight);

/// <summary>Reads passages in order, and collects where each term occurs.</summary>
internal sealed class TermReader(Thesaurus thesaurus)
{
    // "Card" alone earns this much of the alias "card payments", and an equal share of the rest.
    private const double PartOfLabel = 0.4;
    private const double InitialsWeight = 0.7;
    private const double VagueWordWeight = 0.4;
    private const double VagueWordWeightInLabel = 0.6;
    private const double PlainWordWeight = 0.8;
    private const double PhraseWeight = 1.2;
    private const int MaxInitials = 5;

    // So that "warehouse" alone is not taken for the whole of "Both warehouses have stopped".
    private const int MinKeywordsOfTrigger = 2;
    private const int MinWordsOfQuote = 3;

    // A word that a card keeps repeating no longer helps to tell its sentences apart.
    private const int MaxMentionsInText = 5;

    private readonly Tokeniser _tokeniser = new();
    private readonly List<Token> _tokens = [];
    private readonly List<KnownWord> _knownWords = [];
    private int _passage;
    private int _firstPassageOfTarget;
    private bool _isRunningText;
    private bool _hasAddedAny;

    public Dictionary<string, List<Occurrence>> OccurrencesByTerm { get; } = [];

    /// <summary>Terms that must not lead into the thesaurus: a label's initials are not the trade's.</summary>
    public Dictionary<string, List<Occurrence>> InitialsByTerm { get; } = [];

    public HashSet<Word> LabelWords { get; } = [];

    public IEnumerable<Word> AllWords =>
        _knownWords.Where(known => known.Occurrences is not null).Select(known => known.Word);

    /// <summary>Returns how many different keywords a passage has; null if no term leads to it.</summary>
    /// <param name="passage">The next passage.</param>
    /// <param name="number">Its number, if it is kept.</param>
    /// <param name="firstOfTarget">The number of its target's first passage.</param>
    public int? Read(Passage passage, int number, int firstOfTarget)
    {
        _passage = number;
        _firstPassageOfTarget = firstOfTarget;
        _isRunningText = passage.Kind == PassageKind.Text;
        _hasAddedAny = false;

        var tokens = Split(passage.Text.Span);
        var kind = passage.Kind;
        var keywordCount = kind.IsLabel ? ReadLabel(tokens, kind.Weight) : ReadProse(tokens, kind.Weight);

        var phraseWeight = Math.Min(kind.Weight * PhraseWeight, kind.IsLabel ? kind.Weight * PlainWordWeight : 1);
        for (var start = 0; start + 1 < tokens.Count; start++)
        {
            AddWordsWrittenAsOne(tokens[start], tokens[start + 1], phraseWeight);
            AddThesaurusPhrases(tokens, start, phraseWeight);
        }

        if (passage.Level is not null)
        {
            AddQuotes(tokens);
            return Math.Max(keywordCount, MinKeywordsOfTrigger);
        }

        return _hasAddedAny ? Math.Max(keywordCount, 1) : null;
    }

    // "Anyone was paid twice, or the wrong amount" can also be quoted without its second half.
    private void AddQuotes(List<Token> tokens)
    {
        Add(OccurrencesByTerm, Terms.ForQuote(tokens), weight: 1);

        var alternative = tokens.FindIndex(token => token is { GapBefore: Gap.Comma, Word.Text: "or" });
        if (alternative >= MinWordsOfQuote)
            Add(OccurrencesByTerm, Terms.ForQuote(tokens[..alternative]), weight: 1);
    }

    private List<Token> Split(ReadOnlySpan<char> text)
    {
        _tokeniser.SplitInto(_tokens, text);
        foreach (var token in _tokens)
        {
            var isNew = token.Word.Number == _knownWords.Count;
            if (isNew)
                _knownWords.Add(Describe(token.Word));
        }

        return _tokens;
    }

    private int ReadProse(List<Token> tokens, double weight)
    {
        var keywordCount = 0;
        foreach (var token in tokens)
        {
            if (token.Word.IsFiller)
                continue;

            var known = _knownWords[token.Word.Number];
            if (Add(GetOccurrences(known), weight * known.Weight))
                keywordCount++;
        }

        return keywordCount;
    }

    private int ReadLabel(List<Token> tokens, double weight)
    {
        var keywords = SelectKeywords(tokens);
        foreach (var word in keywords)
        {
            var known = _knownWords[word.Number];
            var share = PartOfLabel + (1 - PartOfLabel) / keywords.Count;
            var isVaguePart = known.IsVague && tokens.Count > 1;
            var wordWeight = weight * share * (isVaguePart ? VagueWordWeightInLabel : 1);

            LabelWords.Add(word);
            Add(GetOccurrences(known), wordWeight);
            Add(OccurrencesByTerm, Terms.ForSpelling(word), wordWeight);
        }

        var words = Terms.WithoutGlue(tokens);
        if (words.Count > 1)
        {
            foreach (var term in Terms.ForCompound(words))
                Add(OccurrencesByTerm, term, weight);

            AddInitials(words, weight * InitialsWeight);
        }

        // "Pay" is not the whole of "cannot pay".
        return Math.Max(keywords.Count, words.Count);
    }

    // Filler counts where it is a name, as "IT" is.
    private static List<Word> SelectKeywords(List<Token> tokens)
    {
        var isAllFiller = tokens.TrueForAll(token => token.Word.IsFiller);
        var keywords = new List<Word>(tokens.Count);
        foreach (var token in tokens)
        {
            if (!token.Word.IsFiller || token.IsInCapitals || isAllFiller)
                keywords.Add(token.Word);
        }

        return keywords;
    }

    private void AddInitials(List<Word> words, double weight)
    {
        if (words.Count > MaxInitials || !words.TrueForAll(word => char.IsAsciiLetter(word.Text[0])))
            return;

        var initials = Stemmer.Stem(string.Concat(words.Select(word => word.Text[0])));
        if (!WordLists.Filler.Contains(initials) && !WordLists.EnglishStems.Contains(initials))
            Add(InitialsByTerm, initials, weight);
    }

    private void AddWordsWrittenAsOne(Token first, Token second, double weight)
    {
        if (second.GapBefore != Gap.Attached || char.IsDigit(second.Word.Text[0]))
            return;

        foreach (var term in Terms.ForCompound([first.Word, second.Word]))
            Add(OccurrencesByTerm, term, weight);
    }

    private void AddThesaurusPhrases(List<Token> tokens, int start, double weight)
    {
        var node = _knownWords[tokens[start].Word.Number].Phrases;
        for (var i = start + 1; node is not null && i < tokens.Count && tokens[i].GapBefore <= Gap.Space; i++)
        {
            if (tokens[i].Word.IsGlue)
                continue;

            node = node.Follow(tokens[i].Word);
            if (node?.Term is { } term)
                Add(OccurrencesByTerm, term, weight);
        }
    }

    private KnownWord Describe(Word word)
    {
        var isVague = IsVague(word);
        var isTradeWord = thesaurus.MembershipsByTerm.ContainsKey(word.Stem);
        var weight = isVague ? VagueWordWeight : (isTradeWord ? 1 : PlainWordWeight);
        return new KnownWord(word, weight, isVague, thesaurus.Phrases.Follow(word));
    }

    private List<Occurrence> GetOccurrences(KnownWord known) =>
        known.Occurrences ??= GetList(OccurrencesByTerm, known.Word.Stem);

    // Hiragana mostly spell Japanese grammar.
    private static bool IsVague(Word word) =>
        WordLists.VagueStems.Contains(word.Stem)
        || !word.Text.AsSpan().ContainsAnyExceptInRange('0', '9')
        || word.Text.AsSpan().ContainsAnyInRange('\u3041', '\u3096');

    private void Add(Dictionary<string, List<Occurrence>> listsByTerm, string term, double weight) =>
        Add(GetList(listsByTerm, term), weight);

    /// <summary>Returns false if the passage had the term already.</summary>
    private bool Add(List<Occurrence> occurrences, double weight)
    {
        if (occurrences is [.., var last] && last.Passage == _passage)
        {
            occurrences[^1] = last with { Weight = Math.Max(last.Weight, (float)weight) };
            return false;
        }

        if (!IsWornOut(occurrences))
        {
            occurrences.Add(new Occurrence(_passage, (float)weight));
            _hasAddedAny = true;
        }

        return true;
    }

    private bool IsWornOut(List<Occurrence> occurrences) =>
        _isRunningText
        && occurrences.Count >= MaxMentionsInText
        && occurrences[^MaxMentionsInText].Passage >= _firstPassageOfTarget;

    private static List<Occurrence> GetList(Dictionary<string, List<Occurrence>> listsByTerm, string term)
    {
        if (!listsByTerm.TryGetValue(term, out var occurrences))
            listsByTerm[term] = occurrences = new List<Occurrence>(capacity: 1);

        return occurrences;
    }

    /// <summary>What is worked out once for each word, with the thesaurus's phrases that start with it.</summary>
    private sealed record KnownWord(Word Word, double Weight, bool IsVague, PhraseTrie? Phrases)
    {
        /// <summary>Those of its stem. Null until it has counted as a keyword.</summary>
        public List<Occurrence>? Occurrences { get; set; }
    }
}
