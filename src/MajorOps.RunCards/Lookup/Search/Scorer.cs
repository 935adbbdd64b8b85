namespace MajorOps.RunCards.Lookup;

/// <summary>How well a passage fits a query.</summary>
/// <param name="Passage">The passage's number.</param>
/// <param name="Points">With its bonus.</param>
/// <param name="Coverage">The share of its keywords that the query has.</param>
/// <param name="Evidence">The closest that any of its words is to the query.</param>
internal readonly record struct PassageFit(int Passage, int Points, double Coverage, Evidence Evidence);

/// <summary>Scores a query's clues. Its twin is <c>site/scripts/lookup-scoring.js</c>.</summary>
/// <remarks>
/// Each clue counts twice for an agency: once for its best use of the word, and once for its best related word.
/// </remarks>
internal sealed class Scorer : IDisposable
{
    /// <summary>The score of a word that is the whole name of one card, and is on no other.</summary>
    public const int FullScore = LookupIndex.FullPoints * Precision;

    private const int Precision = 100;
    private const double TogetherBonus = 1.5;

    private readonly LookupIndex _index;
    private readonly List<Clue> _clues;
    private readonly Tally _passages;
    private int _round;

    public Scorer(LookupIndex index, List<Clue> clues)
    {
        _index = index;
        _clues = clues;
        _passages = new Tally(index.Passages.Length);
        Targets = new Tally(index.Targets.Length);
        Owners = new Tally(index.Owners.Length);

        foreach (var clue in clues)
        {
            PlayRound(clue.OwnLeads);
            PlayRound(clue.RelatedLeads);
        }

        AddBestBonusOfEachOwner();
    }

    public Tally Owners { get; }

    public Tally Targets { get; }

    /// <summary>The passage to show for a target that has points. Between equals, the earlier.</summary>
    public PassageFit FindBestPassage(int target)
    {
        var passages = _index.Targets[target].Passages;
        var best = new PassageFit(passages.Start, Points: 0, Coverage: 0, Evidence.Related);
        for (var passage = passages.Start; passage < passages.End; passage++)
        {
            var points = _passages.GetPoints(passage) + MeasureBonus(passage);
            if (points > best.Points)
                best = DescribePassage(passage, points);
        }

        foreach (var lead in _clues.SelectMany(clue => clue.RelatedLeads))
        {
            if (FindPosting(lead, passages) is { } posting && Score(lead, posting) > best.Points)
                best = DescribePassage(posting.Passage, Score(lead, posting));
        }

        return HasExactWord(best.Passage) ? best with { Evidence = Evidence.Exact } : best;
    }

    public void Dispose()
    {
        _passages.Dispose();
        Targets.Dispose();
        Owners.Dispose();
    }

    private static int Score(Lead lead, Posting posting) => (int)(Precision * lead.Share * posting.Points);

    private void PlayRound(List<Lead> leads)
    {
        _round++;
        foreach (var lead in leads)
        {
            foreach (var posting in _index.Lists[lead.List])
            {
                var points = Score(lead, posting);
                var place = _index.Passages[posting.Passage];
                Targets.Offer(place.Target, _round, points);
                Owners.Offer(place.Owner, _round, points);
                if (lead.Evidence != Evidence.Related)
                    _passages.Offer(posting.Passage, _round, points);
            }
        }
    }

    private void AddBestBonusOfEachOwner()
    {
        _round++;
        foreach (var passage in _passages.Keys)
        {
            if (_passages.CountRounds(passage) > 1)
                Owners.Offer(_index.Passages[passage].Owner, _round, MeasureBonus(passage));
        }
    }

    // Words that stand together say more than the same words spread over a card.
    private int MeasureBonus(int passage)
    {
        var keywordCount = _index.Passages[passage].KeywordCount;
        var furtherWords = Math.Min(_passages.CountRounds(passage), keywordCount) - 1;
        return furtherWords > 0 ? (int)(TogetherBonus * _passages.GetPoints(passage) * furtherWords / keywordCount) : 0;
    }

    private PassageFit DescribePassage(int passage, int points)
    {
        var wordCount = _passages.CountRounds(passage);
        var coverage = Math.Min((double)wordCount / _index.Passages[passage].KeywordCount, 1);
        return new PassageFit(passage, points, coverage, wordCount > 0 ? Evidence.Close : Evidence.Related);
    }

    private bool HasExactWord(int passage)
    {
        var exactLeads = _clues.SelectMany(clue => clue.OwnLeads).Where(lead => lead.Evidence == Evidence.Exact);
        return exactLeads.Any(lead => FindPosting(lead, new NumberRange(passage, passage + 1)) is not null);
    }

    /// <summary>The lead's first posting among some passages.</summary>
    private Posting? FindPosting(Lead lead, NumberRange passages)
    {
        var postings = _index.Lists[lead.List];
        var found = postings.AsSpan().BinarySearch(new Posting(passages.Start, Points: 0), Posting.ByPassage);
        var position = found < 0 ? ~found : found;
        return position < postings.Length && postings[position].Passage < passages.End ? postings[position] : null;
    }
}
