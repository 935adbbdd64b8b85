namespace MajorOps.RunCards.Lookup;

/// <summary>Turns occurrences into points, by their field and by how rare their term is.</summary>
/// <param name="ownerByPassage">An owner's passages are together, and agencies come before guides.</param>
/// <param name="agencyCount">How many of the owners are agencies.</param>
internal sealed class PostingWeigher(int[] ownerByPassage, int agencyCount)
{
    // What an owner's further occurrences can add to its best, and how fast they get there.
    private const double RepeatShare = 0.5;
    private const double RepeatSaturation = 1.0;
    private const double PassingMentionExponent = 1.5;

    // With fewer cards than this, a word on two of them would seem common.
    private const double FewAgencies = 8;

    // Used again for each term.
    private readonly List<OwnerSummary> _owners = [];

    /// <param name="occurrences">In the order of their passages.</param>
    public Posting[] Weigh(List<Occurrence> occurrences)
    {
        var owners = SummariseOwners(occurrences);
        var rarity = MeasureRarity(owners);

        var postings = new Posting[occurrences.Count];
        foreach (var owner in owners)
        {
            var scale = LookupIndex.FullPoints * rarity * owner.Strength / owner.BestWeight;
            for (var i = owner.Start; i < owner.End; i++)
            {
                var points = (int)Math.Ceiling(scale * occurrences[i].Weight);
                postings[i] = new Posting(occurrences[i].Passage, points);
            }
        }

        return postings;
    }

    private List<OwnerSummary> SummariseOwners(List<Occurrence> occurrences)
    {
        _owners.Clear();
        for (var start = 0; start < occurrences.Count; start = _owners[^1].End)
            _owners.Add(SummariseOwner(occurrences, start));

        return _owners;
    }

    private OwnerSummary SummariseOwner(List<Occurrence> occurrences, int start)
    {
        var owner = ownerByPassage[occurrences[start].Passage];
        var best = 0.0;
        var total = 0.0;
        var end = start;
        for (; end < occurrences.Count && ownerByPassage[occurrences[end].Passage] == owner; end++)
        {
            best = Math.Max(best, occurrences[end].Weight);
            total += occurrences[end].Weight;
        }

        var repeats = total - best;
        var strength = best + (1 - best) * RepeatShare * repeats / (repeats + RepeatSaturation);
        return new OwnerSummary(start, end, IsAgency: owner < agencyCount, best, strength);
    }

    /// <summary>An inverse document frequency, up to 1.</summary>
    /// <remarks>A card that says "email" in passing hardly counts against the card that is named for it.</remarks>
    private double MeasureRarity(List<OwnerSummary> owners)
    {
        var strongest = 0.0;
        foreach (var owner in owners)
            strongest = Math.Max(strongest, owner.Strength);

        var frequency = 0.0;
        foreach (var owner in owners)
        {
            if (owner.IsAgency)
                frequency += Math.Pow(owner.Strength / strongest, PassingMentionExponent);
        }

        var size = Math.Max(agencyCount, FewAgencies);
        return Math.Log(1 + size / Math.Max(frequency, 1)) / Math.Log(1 + size);
    }

    /// <summary>One owner's run of occurrences.</summary>
    private readonly record struct OwnerSummary(int Start, int End, bool IsAgency, double BestWeight, double Strength);
}
