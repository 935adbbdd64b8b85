namespace MajorOps.RunCards.Lookup;

/// <summary>Turns a caller's words into clues. Its twin is <c>site/scripts/lookup-query.js</c>.</summary>
internal sealed class QueryReader
{
    /// <summary>The rest of a longer query is not read.</summary>
    public const int MaxLength = 1000;

    private const double QuoteShare = 3;
    private const double VagueWordShare = 0.6;
    private const double TypoShare = 0.85;
    private const double CompletionShare = 0.7;
    private const double RealWordCompletionShare = 0.4;
    private const double SameRootShare = 0.6;
    private const double PartShare = 0.7;
    private const double InsideCompoundShare = 0.45;

    private const int MinPartLength = 3;
    private const int MinRootLength = 4;
    private const int MinLengthOfLastWord = 3;
    private const int MinLengthInSentence = 4;

    private static readonly char[] Digits = [.. "0123456789"];

    private readonly LookupIndex _index;
    private readonly List<Token> _tokens;
    private readonly bool _isAllFiller;

    private QueryReader(LookupIndex index, string query)
    {
        _index = index;
        _tokens = new Tokeniser().Split(query.Length > MaxLength ? query[..MaxLength] : query);
        _isAllFiller = _tokens.TrueForAll(token => token.Word.IsFiller);
    }

    public static List<Clue> Read(LookupIndex index, string query) => new QueryReader(index, query).ReadClues();

    private List<Clue> ReadClues()
    {
        var clues = ReadKeywords();

        // A trigger that is said word for word outweighs any name that it has in it.
        if (_tokens.Count > 0 && GetSenses(Terms.ForQuote(_tokens)) is [_, ..] senses)
        {
            var quote = new Clue(weight: 1, isTelling: false);
            quote.Add(senses, QuoteShare, Evidence.Exact);
            clues.Add(quote);
        }

        return clues;
    }

    private List<Clue> ReadKeywords()
    {
        var weights = TicketReader.Weigh(_tokens);
        var corrections = CorrectTypos();
        var compounds = FindCompounds();

        var positions = Enumerable.Range(0, _tokens.Count);
        var keywords = positions.Where(position => weights[position] > 0 && IsKeyword(position, compounds)).ToList();
        if (keywords.Count == 0)
            return [];

        // What was only tried counts in full when nothing else is said.
        var heaviest = keywords.Max(position => weights[position]);

        var clues = new List<Clue>();
        foreach (var mentions in keywords.GroupBy(position => _tokens[position].Word.Stem))
        {
            var weight = mentions.Max(position => weights[position]) / heaviest;
            var clue = new Clue(weight, IsTelling(_tokens[mentions.First()].Word));
            foreach (var position in mentions)
                AddLeads(clue, position, corrections[position], compounds);

            clues.Add(clue);
        }

        return clues;
    }

    // Filler counts when there is nothing else, so that "IT" can be found, and where it starts a name: "help desk".
    private bool IsKeyword(int position, List<Compound> compounds) =>
        !_tokens[position].Word.IsFiller
        || _isAllFiller
        || compounds.Exists(compound => compound.Start == position && compound.IsAllFiller);

    private static bool IsTelling(Word word) =>
        !word.IsCharacterPair && Vocabulary.IsAllLetters(word.Text) && !WordLists.VagueStems.Contains(word.Stem);

    private void AddLeads(Clue clue, int position, List<string> corrections, List<Compound> compounds)
    {
        var word = _tokens[position].Word;
        var ownShare = MeasureOwnShare(word);
        foreach (var compound in compounds.Where(compound => compound.Covers(position)))
        {
            // The screen of a "blue screen" is not any screen.
            ownShare = Math.Min(ownShare, InsideCompoundShare);
            clue.Add(compound.Senses, share: 1, Evidence.Exact);
        }

        if (corrections.Count > 0)
        {
            foreach (var correction in corrections)
                AddWord(clue, new Word(correction), ownShare * TypoShare, Evidence.Close);
        }
        else if (word.IsCharacterPair)
        {
            AddCharacterPair(clue, word);
        }
        else
        {
            AddWord(clue, word, ownShare, Evidence.Exact);
            AddSameRoot(clue, word, ownShare * SameRootShare);
            AddParts(clue, word);
        }

        AddCompletions(clue, position);
    }

    // Among other words, "time" or "team" is seldom what the caller is ringing about.
    private double MeasureOwnShare(Word word)
    {
        var isVagueInSentence = _tokens.Count > 1 && WordLists.VagueStems.Contains(word.Stem);
        return isVagueInSentence ? VagueWordShare : 1;
    }

    private void AddWord(Clue clue, Word word, double share, Evidence evidence)
    {
        clue.Add(GetSenses(Terms.ForSpelling(word)), share, evidence);

        // "Its" is no form of "IT".
        if (!word.IsFiller)
            clue.Add(GetSenses(word.Stem), share, evidence);
    }

    // A name of one character is in no pair.
    private void AddCharacterPair(Clue clue, Word pair)
    {
        AddWord(clue, pair, share: 1, Evidence.Exact);
        foreach (var character in pair.Text)
            clue.Add(GetSenses(character.ToString()), PartShare, Evidence.Close);
    }

    private void AddSameRoot(Clue clue, Word word, double share)
    {
        var root = Stemmer.Root(word.Stem);
        if (word.IsFiller || root.Length < MinRootLength)
            return;

        // A word that has meanings of its own borrows none: "container" is not about what "contain" is.
        var mayBorrowMeanings = !GetSenses(word.Stem).Any(sense => sense.Evidence == Evidence.Related);
        foreach (var stem in SortedWords.StartingWith(_index.Stems, root))
        {
            if (stem == word.Stem || Stemmer.Root(stem) != root)
                continue;

            var senses = GetSenses(stem).Where(sense => mayBorrowMeanings || sense.Evidence != Evidence.Related);
            clue.Add(senses, share, Evidence.Close);
        }
    }

    /// <summary>Reads "livechat" as two words, "db01" without its number, and "vms" as a plural.</summary>
    private void AddParts(Clue clue, Word word)
    {
        if (IsKnown(word))
            return;

        var text = word.Text;
        var shortened = text is [_, _, 's'] ? text[..^1] : text.TrimEnd(Digits);
        if (shortened.Length > 1 && shortened != text)
            AddWord(clue, new Word(shortened), PartShare, Evidence.Close);

        foreach (var part in SplitInTwo(text))
            AddWord(clue, part, PartShare, Evidence.Close);
    }

    private Word[] SplitInTwo(string text)
    {
        if (text.Length > WordSet.MaxLength)
            return [];

        for (var length = text.Length - MinPartLength; length >= MinPartLength; length--)
        {
            Word[] parts = [new(text[..length]), new(text[length..])];
            if (parts.All(IsKnown))
                return parts;
        }

        return [];
    }

    // A lone or last word may still be being typed. Elsewhere, only what is no word can be the start of one.
    private void AddCompletions(Clue clue, int position)
    {
        var word = _tokens[position].Word;
        var isLast = position == _tokens.Count - 1;
        var isAlone = _tokens.Count == 1;
        var isKnown = IsKnown(word) && !word.IsCharacterPair;
        var minLength = isLast ? MinLengthOfLastWord : MinLengthInSentence;
        if (!isAlone && (isKnown || word.Text.Length < minLength))
            return;

        var share = isKnown ? RealWordCompletionShare : CompletionShare;
        foreach (var completion in _index.Vocabulary.Complete(word.Text))
            AddWord(clue, new Word(completion), share, Evidence.Close);
    }

    /// <summary>Puts the likeliest word in each typo's place, and returns all that each may be.</summary>
    private List<string>[] CorrectTypos()
    {
        var corrections = new List<string>[_tokens.Count];
        var keywordCount = _tokens.Count(token => !token.Word.IsFiller);
        for (var position = 0; position < _tokens.Count; position++)
        {
            var token = _tokens[position];
            corrections[position] = MayBeTypo(position, keywordCount) ? _index.Vocabulary.Correct(token.Word) : [];
            if (corrections[position] is [var likeliest, ..])
                _tokens[position] = token with { Word = new Word(likeliest) };
        }

        return corrections;
    }

    private bool MayBeTypo(int position, int keywordCount)
    {
        var word = _tokens[position].Word;
        if (word.IsCharacterPair || !Vocabulary.IsAllLetters(word.Text) || IsKnown(word))
            return false;

        // In a sentence, a short word is more likely a name than a typo: "Sam" is not "spam".
        var minLength = keywordCount == 1 ? MinLengthOfLastWord : MinLengthInSentence;
        return word.Text.Length >= minLength && !JoinsNeighbour(position - 1) && !JoinsNeighbour(position);
    }

    private bool JoinsNeighbour(int position)
    {
        if (position < 0 || position + 1 >= _tokens.Count)
            return false;

        var terms = Terms.ForCompound([_tokens[position].Word, _tokens[position + 1].Word]);
        return terms.Any(_index.SensesByTerm.ContainsKey);
    }

    private List<Compound> FindCompounds()
    {
        var compounds = new List<Compound>();
        for (var start = 0; start < _tokens.Count; start++)
        {
            if (!_tokens[start].Word.IsGlue)
                AddCompoundsFrom(start, compounds);
        }

        return compounds;
    }

    private void AddCompoundsFrom(int start, List<Compound> compounds)
    {
        List<Word> words = [_tokens[start].Word];
        for (var end = start + 1; end < _tokens.Count && words.Count < Terms.MaxCompoundWords; end++)
        {
            if (_tokens[end].GapBefore > Gap.Space)
                return;

            if (_tokens[end].Word.IsGlue)
                continue;

            words.Add(_tokens[end].Word);
            var senses = Terms.ForCompound(words).SelectMany(GetSenses).ToArray();
            if (senses.Length > 0)
                compounds.Add(new Compound(start, end, senses, words.TrueForAll(word => word.IsFiller)));
        }
    }

    private bool IsKnown(Word word) => _index.SensesByTerm.ContainsKey(word.Stem) || Vocabulary.IsRealWord(word);

    private Sense[] GetSenses(string term) => _index.SensesByTerm.GetValueOrDefault(term, []);

    /// <summary>Neighbouring words of the query that are one term together.</summary>
    private sealed record Compound(int Start, int End, Sense[] Senses, bool IsAllFiller)
    {
        public bool Covers(int position) => position >= Start && position <= End;
    }
}
