namespace MajorOps.RunCards.Lookup;

/// <summary>Finds known phrases in running text, by their stems.</summary>
internal sealed class PhraseTrie
{
    private Dictionary<string, PhraseTrie>? _next;

    /// <summary>The term of the phrase that ends here, if one does.</summary>
    public string? Term { get; private set; }

    public PhraseTrie? Follow(Word word) => _next?.GetValueOrDefault(word.Stem);

    public void Add(List<Word> words)
    {
        var node = this;
        foreach (var word in words)
        {
            node._next ??= [];
            if (!node._next.TryGetValue(word.Stem, out var child))
                node._next[word.Stem] = child = new PhraseTrie();

            node = child;
        }

        node.Term = string.Concat(words.Select(word => word.Stem));
    }
}
