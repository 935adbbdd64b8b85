namespace MajorOps.RunCards.Lookup;

/// <summary>A list of postings that a clue leads to, and the share of their points that counts.</summary>
internal readonly record struct Lead(int List, double Share, Evidence Evidence);

/// <summary>One keyword of a query, and all that it may mean.</summary>
/// <param name="weight">How much it counts, by its place in the query.</param>
/// <param name="isTelling">It names something, so a card that lacks it leaves part of the query unexplained.</param>
internal sealed class Clue(double weight, bool isTelling)
{
    public double Weight => weight;

    public bool IsTelling => isTelling;

    /// <summary>To the word itself, in some form.</summary>
    public List<Lead> OwnLeads { get; } = [];

    /// <summary>To the words that the thesaurus puts with it.</summary>
    public List<Lead> RelatedLeads { get; } = [];

    public void Add(IEnumerable<Sense> senses, double share, Evidence evidence)
    {
        foreach (var sense in senses)
        {
            var weakerEvidence = sense.Evidence > evidence ? sense.Evidence : evidence;
            var lead = new Lead(sense.List, weight * share * sense.Percent / 100, weakerEvidence);
            KeepBetter(weakerEvidence == Evidence.Related ? RelatedLeads : OwnLeads, lead);
        }
    }

    private static void KeepBetter(List<Lead> leads, Lead lead)
    {
        var position = leads.FindIndex(earlier => earlier.List == lead.List);
        if (position < 0)
            leads.Add(lead);
        else if (lead.Share > leads[position].Share)
            leads[position] = lead;
    }
}
