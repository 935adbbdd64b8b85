using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.Lookup;

/// <summary>Builds a catalog's <see cref="LookupIndex"/>.</summary>
internal sealed class IndexBuilder
{
    private const int SpellingPercent = 100;
    private const int StemPercent = 92;
    private const int SynonymPercent = 90;
    private const int GroupPercent = 75;
    private const int TopicPercent = 52;
    private const double VagueHintShare = 0.5;

    private readonly Thesaurus _thesaurus = Thesaurus.BuiltIn;
    private readonly Tokeniser _tokeniser = new();
    private readonly List<NumberRange> _owners = [];
    private readonly List<IndexedTarget> _targets = [];
    private readonly List<IndexedPassage> _passages = [];
    private readonly List<Posting[]> _lists = [];
    private readonly Dictionary<string, Sense[]> _sensesByTerm = [];
    private readonly List<Word> _synonymWords = [];
    private readonly TermReader _terms;
    private readonly int _agencyCount;
    private readonly PostingWeigher _weigher;

    private IndexBuilder(List<List<Target>> owners)
    {
        _terms = new TermReader(_thesaurus);
        foreach (var targets in owners)
            ReadOwner(targets);

        _agencyCount = owners.Count(targets => targets[0] is CardTarget);
        _weigher = new PostingWeigher([.. _passages.Select(passage => passage.Owner)], _agencyCount);
    }

    /// <summary>Loads the thesaurus and the word lists on a spare core, while the cards are still being read.</summary>
    public static void Prepare() =>
        Parallelism.RunOnOwnThread(() => Thesaurus.BuiltIn.Stems.Count + WordLists.EnglishStems.Count);

    public static LookupIndex Build(Catalog catalog)
    {
        var builder = new IndexBuilder(TargetReader.Read(catalog));
        builder.AddTerms(builder._terms.OccurrencesByTerm);
        builder.AddTerms(builder._terms.InitialsByTerm);
        builder.AddConcepts();
        builder.AddSynonyms(catalog.Settings.Synonyms);
        return builder.CreateIndex();
    }

    private void ReadOwner(List<Target> targets)
    {
        var firstTarget = _targets.Count;
        foreach (var target in targets)
            ReadTarget(target);

        _owners.Add(new NumberRange(firstTarget, _targets.Count));
    }

    private void ReadTarget(Target target)
    {
        var firstPassage = _passages.Count;
        foreach (var passage in target.TakePassages())
        {
            if (_terms.Read(passage, _passages.Count, firstPassage) is { } keywordCount)
                _passages.Add(new IndexedPassage(passage, _targets.Count, _owners.Count, keywordCount));
        }

        _targets.Add(new IndexedTarget(target, new NumberRange(firstPassage, _passages.Count)));
    }

    private void AddTerms(Dictionary<string, List<Occurrence>> occurrencesByTerm)
    {
        foreach (var (term, occurrences) in occurrencesByTerm)
        {
            var list = AddList(_weigher.Weigh(occurrences));
            var percent = term[0] == '=' ? SpellingPercent : StemPercent;
            AddSenses(term, [new Sense(list, percent, Evidence.Exact)]);
        }
    }

    private void AddConcepts()
    {
        var collector = new ConceptCollector(_thesaurus, [.. _passages.Select(passage => passage.Target)]);
        var listsByConcept = new int?[_thesaurus.ConceptCount];
        foreach (var (concept, occurrences) in collector.Collect(_terms.OccurrencesByTerm).Index())
        {
            if (occurrences is not null)
                listsByConcept[concept] = AddList(collector.KeepBestOfEachTarget(_weigher.Weigh(occurrences)));
        }

        var senses = new List<Sense>();
        foreach (var (term, memberships) in _thesaurus.MembershipsByTerm)
        {
            senses.Clear();
            var share = WordLists.VagueStems.Contains(term) ? VagueHintShare : 1;
            foreach (var membership in memberships)
            {
                var percent = (membership.IsTopic ? TopicPercent : GroupPercent) * membership.Strength * share;
                if (listsByConcept[membership.Concept] is { } list)
                    senses.Add(new Sense(list, (int)percent, Evidence.Related));
            }

            AddSenses(term, [.. senses]);
        }
    }

    // Each word of a set comes to mean all that the others mean.
    private void AddSynonyms(IReadOnlyList<IReadOnlyList<string>> sets)
    {
        var additions = new List<KeyValuePair<string, Sense[]>>();
        foreach (var set in sets)
        {
            var entries = set.Select(entry => Terms.WithoutGlue(_tokeniser.Split(entry))).ToList();
            _synonymWords.AddRange(entries.SelectMany(words => words));

            var senses = entries.SelectMany(FindSenses).Distinct().Select(Weaken).ToArray();
            var terms = entries.SelectMany(words => Terms.ForWhole([.. words.Take(Terms.MaxCompoundWords)]));
            additions.AddRange(terms.Select(term => KeyValuePair.Create(term, senses)));
        }

        // Only now, so that two sets with a word in common do not run into each other.
        foreach (var (term, senses) in additions)
            AddSenses(term, senses);
    }

    private IEnumerable<Sense> FindSenses(List<Word> words)
    {
        var terms = Terms.ForWhole(words);
        var isKnownAsWhole = terms.Any(_sensesByTerm.ContainsKey);
        if (!isKnownAsWhole)
            terms = [.. words.Where(word => !word.IsFiller).Select(word => word.Stem)];

        return terms.SelectMany(term => _sensesByTerm.GetValueOrDefault(term, []));
    }

    private static Sense Weaken(Sense sense)
    {
        var evidence = sense.Evidence == Evidence.Exact ? Evidence.Close : sense.Evidence;
        return new Sense(sense.List, sense.Percent * SynonymPercent / 100, evidence);
    }

    private int AddList(Posting[] postings)
    {
        _lists.Add(postings);
        return _lists.Count - 1;
    }

    private void AddSenses(string term, Sense[] senses)
    {
        if (senses.Length > 0 && !_sensesByTerm.TryAdd(term, senses))
            _sensesByTerm[term] = [.. _sensesByTerm[term], .. senses];
    }

    private LookupIndex CreateIndex()
    {
        var knownWords = _terms.AllWords.Concat(_thesaurus.Words).Concat(_synonymWords);
        var usefulWords = knownWords.Where(word => _sensesByTerm.ContainsKey(word.Stem)).ToList();
        var stems = usefulWords.Select(word => word.Stem).Distinct().ToArray();
        Array.Sort(stems, StringComparer.Ordinal);

        return new LookupIndex
        {
            Owners = [.. _owners],
            AgencyCount = _agencyCount,
            Targets = [.. _targets],
            Passages = [.. _passages],
            Lists = _lists,
            SensesByTerm = _sensesByTerm,
            Stems = stems,
            Vocabulary = new Vocabulary(_terms.LabelWords.Concat(_synonymWords), usefulWords),
        };
    }
}
