namespace MajorOps.RunCards.Lookup;

/// <summary>A term's part in a concept: a group of the thesaurus, or a topic.</summary>
/// <param name="Concept">The concept's number.</param>
/// <param name="IsTopic">Words of one topic are less closely related than words of one group.</param>
/// <param name="Strength">How surely the term means the concept, up to 1.</param>
internal readonly record struct Membership(int Concept, bool IsTopic, double Strength);

/// <summary>The everyday words of outages, from <c>language/thesaurus/</c>.</summary>
internal sealed class Thesaurus
{
    private const double HintStrength = 0.7;
    private const double AmbiguityExponent = 0.5;

    private static readonly string[] FileNames = ["technology", "business", "services", "industry"];
    private static readonly Lazy<Thesaurus> LazyBuiltIn = new(() => new Thesaurus(FileNames.SelectMany(ReadFile)));

    private readonly Tokeniser _tokeniser = new();
    private int _topic;
    private int _group;
    private bool _isAmongHints;

    private Thesaurus(IEnumerable<string> lines)
    {
        foreach (var line in lines)
            ReadLine(line);

        foreach (var memberships in MembershipsByTerm.Values)
            DiluteIfAmbiguous(memberships);
    }

    public static Thesaurus BuiltIn => LazyBuiltIn.Value;

    public int ConceptCount { get; private set; }

    public Dictionary<string, List<Membership>> MembershipsByTerm { get; } = [];

    /// <summary>The entries of several words.</summary>
    public PhraseTrie Phrases { get; } = new();

    /// <summary>The entries of one word.</summary>
    public HashSet<Word> Words { get; } = [];

    public HashSet<string> Stems { get; } = [];

    private static IEnumerable<string> ReadFile(string name) => WordLists.ReadLines($"thesaurus/{name}.txt");

    private void ReadLine(string line)
    {
        if (line[0] == '[')
        {
            _topic = ConceptCount++;
            return;
        }

        var startsGroup = line[0] != ' ';
        if (startsGroup)
        {
            _group = ConceptCount++;
            _isAmongHints = false;
        }

        foreach (var (index, part) in line.Split('~').Index())
        {
            _isAmongHints |= index > 0;
            foreach (var entry in part.Split(','))
                AddEntry(entry);
        }
    }

    private void AddEntry(string entry)
    {
        var tokens = _tokeniser.Split(entry);
        var words = Terms.WithoutGlue(tokens);

        // Without its glue, "on the line" would claim every "online".
        var isOnlyPartOfEntry = words.Count == 1 && tokens.Count > 1;
        if (words is [] or [{ IsFiller: true }] || isOnlyPartOfEntry)
            return;

        if (words is [var word])
        {
            Words.Add(word);
            Stems.Add(word.Stem);
        }
        else
        {
            Phrases.Add(words);
        }

        var strength = _isAmongHints ? HintStrength : 1;
        foreach (var term in Terms.ForWhole(words))
        {
            AddMembership(term, new Membership(_group, IsTopic: false, strength));
            AddMembership(term, new Membership(_topic, IsTopic: true, strength));
        }
    }

    private void AddMembership(string term, Membership membership)
    {
        if (!MembershipsByTerm.TryGetValue(term, out var memberships))
            MembershipsByTerm[term] = memberships = new List<Membership>(capacity: 2);

        var index = memberships.FindIndex(earlier => earlier.Concept == membership.Concept);
        if (index < 0)
            memberships.Add(membership);
        else if (memberships[index].Strength < membership.Strength)
            memberships[index] = membership;
    }

    // "Terminal" is in many topics, so it says little about any one of them.
    private static void DiluteIfAmbiguous(List<Membership> memberships)
    {
        var isInOneGroup = memberships.Count == 2;
        if (isInOneGroup)
            return;

        var total = memberships.Where(membership => membership.IsTopic).Sum(membership => membership.Strength);
        for (var i = 0; i < memberships.Count; i++)
        {
            var strength = memberships[i].Strength;
            var share = strength / total;
            memberships[i] = memberships[i] with { Strength = strength * Math.Pow(share, AmbiguityExponent) };
        }
    }
}
