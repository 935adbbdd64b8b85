namespace MajorOps.RunCards.Lookup;

/// <summary>What a query's word has to do with a passage that it finds.</summary>
internal enum Evidence
{
    /// <summary>The passage has the word, in some form.</summary>
    Exact,

    /// <summary>It has a synonym, or a word that this one is the start of, or a typo for.</summary>
    Close,

    /// <summary>It has words that the thesaurus puts with this one.</summary>
    Related,
}

/// <summary>A passage, and the points that it earns from a term or a concept.</summary>
internal readonly record struct Posting(int Passage, int Points)
{
    public static Comparer<Posting> ByPassage { get; } =
        Comparer<Posting>.Create((first, second) => first.Passage - second.Passage);
}

/// <summary>The numbers from one up to, but not including, another.</summary>
internal readonly record struct NumberRange(int Start, int End);

/// <summary>One thing that a term may mean: a list of postings, and the percentage of their points that counts.</summary>
internal readonly record struct Sense(int List, int Percent, Evidence Evidence);

/// <summary>A passage's place in the index.</summary>
/// <param name="Passage">The passage.</param>
/// <param name="Target">The number of its target.</param>
/// <param name="Owner">The number of its target's owner.</param>
/// <param name="KeywordCount">How many different words it has, apart from filler. At least 1.</param>
internal readonly record struct IndexedPassage(Passage Passage, int Target, int Owner, int KeywordCount);

/// <summary>A target, and the numbers of its passages.</summary>
internal readonly record struct IndexedTarget(Target Target, NumberRange Passages);

/// <summary>An inverted index of a catalog. The site's search is given the same, ready made.</summary>
/// <remarks>All weighing is done when it is built, and kept as whole numbers, so the two cannot drift.</remarks>
internal sealed class LookupIndex
{
    /// <summary>The points for a word that is the whole name of one card, and is on no other.</summary>
    public const int FullPoints = 60;

    /// <summary>The numbers of each owner's targets. The owners are the agencies, and then the guides.</summary>
    public required NumberRange[] Owners { get; init; }

    public required int AgencyCount { get; init; }

    public required IndexedTarget[] Targets { get; init; }

    public required IndexedPassage[] Passages { get; init; }

    /// <summary>Each list is in the order of the passages.</summary>
    public required List<Posting[]> Lists { get; init; }

    public required Dictionary<string, Sense[]> SensesByTerm { get; init; }

    /// <summary>The terms that are one word's stem, in ordinal order.</summary>
    public required string[] Stems { get; init; }

    public required Vocabulary Vocabulary { get; init; }
}
