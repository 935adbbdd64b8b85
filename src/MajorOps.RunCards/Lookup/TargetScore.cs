namespace MajorOps.RunCards.Lookup;

/// <summary>How well one target fits a query.</summary>
/// <remarks>
/// Each word of the query counts once, through the phrase that it fits best and that is most complete.
/// </remarks>
internal sealed class TargetScore(Term firstTerm)
{
    // Percentages of a term's weight: for matching at all, for matching every keyword, and for their exact order.
    private const int BasePercent = 40;
    private const int CoveragePercent = 60;
    private const int VerbatimPercent = 10;

    private readonly Dictionary<int, int> _pointsByQueryPosition = [];
    private int _bestPhrasePoints;

    /// <summary>The term that fits best, which is shown as the reason.</summary>
    public Term BestTerm { get; private set; } = firstTerm;

    /// <summary>Whether some word of <see cref="BestTerm"/> matched exactly.</summary>
    public bool IsExact { get; private set; }

    public int Points => _pointsByQueryPosition.Values.Sum();

    public void AddPhrase(Phrase phrase, List<WordMatch> matches, string paddedQuery)
    {
        var coveredWords = CountCoveredWords(matches);
        var percent = BasePercent + CoveragePercent * coveredWords / phrase.KeywordCount;
        if (paddedQuery.Contains(phrase.PaddedText, StringComparison.Ordinal))
            percent += VerbatimPercent;

        var fit = phrase.Term.Weight * percent;
        foreach (var match in matches)
        {
            var earlierPoints = _pointsByQueryPosition.GetValueOrDefault(match.QueryPosition);
            _pointsByQueryPosition[match.QueryPosition] = Math.Max(earlierPoints, fit * match.Likeness);
        }

        var bestLikeness = matches.Max(match => match.Likeness);
        var phrasePoints = fit * bestLikeness * coveredWords;
        if (phrasePoints > _bestPhrasePoints)
        {
            _bestPhrasePoints = phrasePoints;
            BestTerm = phrase.Term;
            IsExact = bestLikeness == WordLikeness.Exact;
        }
    }

    /// <summary>Half the agency's points for each word that this target did not match itself.</summary>
    /// <remarks>In "finance payroll", the agency's word counts half for each of its own cards.</remarks>
    public int ComputeAgencyBonus(TargetScore agency)
    {
        var bonus = 0;
        foreach (var (position, points) in agency._pointsByQueryPosition)
        {
            if (!_pointsByQueryPosition.ContainsKey(position))
                bonus += points / 2;
        }

        return bonus;
    }

    // One word of the query may match several of the phrase, or several may match one. Either counts as one.
    private static int CountCoveredWords(List<WordMatch> matches)
    {
        var phraseWords = matches.DistinctBy(match => match.PhrasePosition).Count();
        var queryWords = matches.DistinctBy(match => match.QueryPosition).Count();
        return Math.Min(phraseWords, queryWords);
    }
}
