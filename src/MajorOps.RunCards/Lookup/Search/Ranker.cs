namespace MajorOps.RunCards.Lookup;

/// <summary>The cards and the guides that fit a query, best first.</summary>
internal sealed record Ranking(List<Hit> Cards, List<Hit> Guides);

/// <summary>Orders targets, and says how sure it is. Its twin is <c>site/scripts/lookup-ranking.js</c>.</summary>
/// <remarks>All of an agency's cards count towards which agency is meant. Then its own targets are compared.</remarks>
internal sealed class Ranker(LookupIndex index, List<Clue> clues, Scorer scorer)
{
    private const int MaxCards = 10;
    private const int MaxGuides = 3;
    private const int AgenciesOfferedInDoubt = 3;
    private const int MaxWordsInName = 3;

    // As shares of the full score.
    private const double MinScore = 0.08;
    private const double MinGuideScore = 0.2;
    private const double MinStrongLead = 0.5;
    private const double LeadPerTellingWord = 0.05;

    // As shares of a better candidate's score.
    private const double MaxStrongRunnerUp = 0.55;
    private const double MinShareOfBest = 0.15;
    private const double MinShareWithinAgency = 0.5;
    private const double MinStrongShareWithinAgency = 0.8;
    private const double MinGuideShareOfBest = 0.25;

    // An agency's own target holds most of its text, so it would outweigh the system that is meant.
    private const double WholeAgencyShare = 0.75;
    private const double ScatteredWordsShare = 0.3;
    private const double MinCoverageOfQuote = 0.75;

    public static Ranking Rank(LookupIndex index, string query)
    {
        var clues = QueryReader.Read(index, query);
        using var scorer = new Scorer(index, clues);
        return new Ranker(index, clues, scorer).Rank();
    }

    private Ranking Rank()
    {
        var agencies = ListBestOwners(owner => owner < index.AgencyCount, MaxCards);
        var bestScore = agencies is [var best, ..] ? best.Score : 0;
        var minScore = Math.Max(MinScore * Scorer.FullScore, MinShareOfBest * bestScore);
        agencies.RemoveAll(agency => agency.Score < minScore);

        var cards = agencies.Count == 0 ? [] : RankCards(agencies);
        return new Ranking(cards, RankGuides(bestScore, hasStrongCard: cards is [{ IsStrong: true }, ..]));
    }

    private List<Owner> ListBestOwners(Func<int, bool> isWanted, int count)
    {
        var numbers = scorer.Owners.Keys.Where(owner => isWanted(owner) && scorer.Owners.GetPoints(owner) > 0);
        var best = numbers.OrderByDescending(scorer.Owners.GetPoints).ThenBy(owner => owner).Take(count);
        return [.. best.Select(owner => new Owner(scorer.Owners.GetPoints(owner), ListFits(owner)))];
    }

    /// <summary>Those of an owner's targets that have points, best first.</summary>
    private List<TargetFit> ListFits(int owner)
    {
        var fits = new List<TargetFit>();
        var targets = index.Owners[owner];
        for (var number = targets.Start; number < targets.End; number++)
        {
            if (scorer.Targets.GetPoints(number) == 0)
                continue;

            var target = index.Targets[number].Target;
            var passage = scorer.FindBestPassage(number);
            var points = passage.Points + ScatteredWordsShare * scorer.Targets.GetPoints(number);
            var share = target is CardTarget { IsWholeAgency: true } ? WholeAgencyShare : 1;
            fits.Add(new TargetFit(target, passage, points * share));
        }

        return [.. fits.OrderByDescending(fit => fit.Points)];
    }

    private List<Hit> RankGuides(int bestAgencyScore, bool hasStrongCard)
    {
        var minScore = Math.Max(MinGuideScore * Scorer.FullScore, MinGuideShareOfBest * bestAgencyScore);
        var guides = ListBestOwners(owner => owner >= index.AgencyCount, MaxGuides);
        guides.RemoveAll(guide => guide.Score < minScore);
        if (guides.Count == 0)
            return [];

        var runnerUpScore = Math.Max(bestAgencyScore, guides.Count > 1 ? guides[1].Score : 0);
        var isSure = !hasStrongCard && (IsNamedOutright(guides[0]) || IsWellAhead(guides[0].Score, runnerUpScore));
        return [.. guides.Select((guide, place) => CreateHit(guide.Fits[0], isStrong: isSure && place == 0))];
    }

    private List<Hit> RankCards(List<Owner> agencies)
    {
        var isSure = IsSureOfFirst(agencies);
        var candidates = new List<Candidate>();
        foreach (var (place, agency) in agencies.Index())
        {
            foreach (var (placeInAgency, fit) in ChooseTargets(agency).Index())
            {
                // In doubt, the next agencies are of more use than the first one's other cards.
                var isOnTop = !isSure && place < AgenciesOfferedInDoubt && placeInAgency == 0;
                var share = fit.Points / agency.Fits[0].Points;
                var isStrong = isSure && place == 0 && share >= MinStrongShareWithinAgency;
                candidates.Add(new Candidate(fit, agency.Score * share, isOnTop, isStrong));
            }
        }

        var hits = candidates
            .OrderByDescending(candidate => candidate.IsOnTop)
            .ThenByDescending(candidate => candidate.Score)
            .Take(MaxCards)
            .Select(candidate => CreateHit(candidate.Fit, candidate.IsStrong))
            .ToList();

        // When a few words name a card, those with only related words are noise.
        var isNamed = isSure && clues.Count <= MaxWordsInName && hits[0].Evidence != Evidence.Related;
        if (isNamed)
            hits.RemoveAll(hit => hit.Evidence == Evidence.Related);

        return hits;
    }

    private bool IsSureOfFirst(List<Owner> agencies)
    {
        var isOnlyOneNamed = IsNamedOutright(agencies[0]) && !agencies.Skip(1).Any(IsNamedOutright);
        var runnerUpScore = agencies.Count > 1 ? agencies[1].Score : 0;
        return isOnlyOneNamed || IsWellAhead(agencies[0].Score, runnerUpScore);
    }

    // The more was said, the further ahead it must be.
    private bool IsWellAhead(int score, int runnerUpScore)
    {
        var tellingWeight = clues.Where(clue => clue.IsTelling).Sum(clue => clue.Weight);
        var minLead = (MinStrongLead + LeadPerTellingWord * tellingWeight) * Scorer.FullScore;
        return score - runnerUpScore >= minLead && runnerUpScore <= MaxStrongRunnerUp * score;
    }

    /// <summary>Whether the query is one of the owner's names, and nothing more.</summary>
    private bool IsNamedOutright(Owner owner) =>
        owner.Fits.Exists(fit =>
        {
            var indexed = index.Passages[fit.Passage.Passage];
            var isWholeQuery = fit.Passage.Coverage == 1 && indexed.KeywordCount == clues.Count;
            return isWholeQuery && indexed.Passage.Kind.IsLabel && fit.Passage.Evidence == Evidence.Exact;
        });

    /// <summary>The agency's targets that fit nearly as well as its best.</summary>
    private static List<TargetFit> ChooseTargets(Owner agency)
    {
        var chosen = new List<TargetFit>();
        var hasSystem = false;
        foreach (var fit in agency.Fits)
        {
            var card = (CardTarget)fit.Target;
            var isCloseToBest = fit.Points / agency.Fits[0].Points >= MinShareWithinAgency;

            // An agency adds nothing once one of its systems is listed.
            if (isCloseToBest && !(card.IsWholeAgency && hasSystem))
                chosen.Add(fit);

            hasSystem |= card.Tier == 1;
        }

        return chosen;
    }

    private Hit CreateHit(TargetFit fit, bool isStrong)
    {
        var passage = index.Passages[fit.Passage.Passage].Passage;
        var isQuoted = fit.Passage.Coverage >= MinCoverageOfQuote;
        return new Hit(fit.Target, passage, fit.Passage.Evidence, isStrong)
        {
            TriggeredLevel = isQuoted ? passage.Level : null,
        };
    }

    /// <summary>An agency or a guide.</summary>
    private sealed record Owner(int Score, List<TargetFit> Fits);

    /// <summary>How well a target fits, for comparing it with the others of its agency.</summary>
    private sealed record TargetFit(Target Target, PassageFit Passage, double Points);

    /// <summary>A target on its way into the ranking.</summary>
    private sealed record Candidate(TargetFit Fit, double Score, bool IsOnTop, bool IsStrong);
}
