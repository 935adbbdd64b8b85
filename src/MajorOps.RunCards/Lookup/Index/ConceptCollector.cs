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
    public Posting[] KeepBestOfEachTarget(Posting[] postings)
    {
        var kept = new List<Posting>();
        foreach (var posting in postings)
        {
            if (kept.Count == 0 || !HaveSameTarget(kept[^1].Passage, posting.Passage))
                kept.Add(posting);
            else if (posting.Points > kept[^1].Points)
                kept[^1] = posting;
        }

        return [.. kept];
    }

    private List<Occurrence> KeepBestOfEachTarget(List<Occurrence> occurrences)
    {
        var kept = new List<Occurrence>();
        foreach (var occurrence in occurrences)
        {
            if (kept.Count == 0 || !HaveSameTarget(kept[^1].Passage, occurrence.Passage))
                kept.Add(occurrence);
            else if (occurrence.Weight > kept[^1].Weight)
                kept[^1] = occurrence;
        }

        return kept;
    }

    private bool HaveSameTarget(int passage, int otherPassage) =>
        targetByPassage[passage] == targetByPassage[otherPassage];
}
