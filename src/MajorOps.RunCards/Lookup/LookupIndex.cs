namespace MajorOps.RunCards.Lookup;

/// <summary>Ranks targets by what a caller said.</summary>
/// <remarks>
/// <c>site/scripts/lookup.js</c> is the twin of this class, <see cref="PhraseIndex"/> and <see cref="TargetScore"/>,
/// and a browser test holds the two together. Scores are whole numbers so that they cannot drift.
/// </remarks>
internal sealed class LookupIndex
{
    private const int MaxHits = 10;
    private const int MaxQueryWords = 64;

    private readonly List<Target> _targets;
    private readonly PhraseIndex _phrases;
    private readonly Dictionary<string, int> _agencyIndexBySlug = [];

    public LookupIndex(List<Target> targets)
    {
        _targets = targets;
        _phrases = new PhraseIndex(targets);

        foreach (var (index, target) in targets.Index())
        {
            if (target.IsWholeAgency)
                _agencyIndexBySlug[target.Agency.Slug] = index;
        }
    }

    /// <summary>The targets that fit a query, best first.</summary>
    public List<Hit> Find(string query)
    {
        var scores = ScoreTargets(query);
        var ranking = scores.Keys.OrderByDescending(index => ComputeTotal(index, scores)).ThenBy(index => index);

        var hits = new List<Hit>();
        foreach (var index in ranking)
        {
            // An agency adds nothing once one of its systems is listed.
            var target = _targets[index];
            if (target.IsWholeAgency && HasTier1Hit(hits, target.Agency.Slug))
                continue;

            var score = scores[index];
            hits.Add(new Hit(target, score.BestTerm, score.IsExact));
            if (hits.Count == MaxHits)
                break;
        }

        return hits;
    }

    /// <summary>The score of every target that matches at all, by the target's index.</summary>
    private Dictionary<int, TargetScore> ScoreTargets(string query)
    {
        var words = Tokens.Split(query).Take(MaxQueryWords).ToList();
        var paddedQuery = Tokens.JoinPadded(words);
        var matchesByPhrase = _phrases.FindMatches(words);

        var scores = new Dictionary<int, TargetScore>();
        foreach (var (phrase, matches) in matchesByPhrase.OrderBy(entry => entry.Key.Order))
        {
            if (!scores.TryGetValue(phrase.TargetIndex, out var score))
            {
                score = new TargetScore(phrase.Term);
                scores[phrase.TargetIndex] = score;
            }

            score.AddPhrase(phrase, matches, paddedQuery);
        }

        return scores;
    }

    private int ComputeTotal(int targetIndex, Dictionary<int, TargetScore> scores)
    {
        var score = scores[targetIndex];
        var agencyScore = FindAgencyScore(_targets[targetIndex], scores);
        if (agencyScore is null)
            return score.Points;

        return score.Points + score.ComputeAgencyBonus(agencyScore);
    }

    private TargetScore? FindAgencyScore(Target target, Dictionary<int, TargetScore> scores)
    {
        // An agency that was removed from the repository still has cards, but is no target itself.
        if (!_agencyIndexBySlug.TryGetValue(target.Agency.Slug, out var agencyIndex))
            return null;

        return scores.GetValueOrDefault(agencyIndex);
    }

    private static bool HasTier1Hit(List<Hit> hits, string slug) =>
        hits.Exists(hit => hit.Target.Tier == 1 && hit.Target.Agency.Slug == slug);
}
