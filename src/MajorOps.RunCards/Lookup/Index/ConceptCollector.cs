namespace MajorOps.RunCards.Lookup;

/// <summary>Finds where the cards speak of each concept of the thesaurus.</summary>
internal sealed class ConceptCollector(Thesaurus thesaurus, int[] targetByPassage)
{
    // A concept that a card only brushes against would bring more noise than help.
    private const double MinWeight = 0.25;

    /// <summary>For each concept: each of its terms, at the best place where each target has it.</summary>
    public List<Occurrence>?[] Collect(Dictionary<string, List<Occurrence>> occurrencesByTerm)
    {
        var occurrencesByConcept = new List<Occurrence>?[thesaurus.ConceptCount];
        foreach (var (term, occurrences) in occurrencesByTerm)
        {
            if (!thesaurus.MembershipsByTerm.TryGetValue(term, out var memberships))
                continue;

            foreach (var best in KeepBestOfEachTarget(occurrences))
            {
                foreach (var membership in memberships)
                {
                    var weight = (float)(best.Weight * membership.Strength);
                    if (weight >= MinWeight)
                        (occurrencesByConcept[membership.Concept] ??= []).Add(best with { Weight = weight });
                }
            }
        }

        foreach (var occurrences in occurrencesByConcept)
            occurrences?.Sort((first, second) => first.Passage - second.Passage);

        return occurrencesByConcept;
    }

    /// <summary>A concept says which target is meant, so one passage of each is enough to show.</summary>
    public Posting[] KeepBestOfEachTarget(Posting[] postings) =>
        [.. KeepBest(postings, posting => posting.Passage, posting => posting.Points)];

    private List<Occurrence> KeepBestOfEachTarget(List<Occurrence> occurrences) =>
        KeepBest(occurrences, occurrence => occurrence.Passage, occurrence => occurrence.Weight);

    private List<T> KeepBest<T>(IEnumerable<T> items, Func<T, int> getPassage, Func<T, double> getValue)
    {
        var kept = new List<T>();
        var lastTarget = -1;
        foreach (var item in items)
        {
            var target = targetByPassage[getPassage(item)];
            if (target != lastTarget)
                kept.Add(item);
            else if (getValue(item) > getValue(kept[^1]))
                kept[^1] = item;

            lastTarget = target;
        }

        return kept;
    }
}
