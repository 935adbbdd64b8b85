namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>Collects an alert's labels. Empty ones are skipped, and a repeated name keeps both values.</summary>
internal sealed class LabelBuilder
{
    // A value of this length has no more added to it.
    private const int FullValueLength = 2000;

    private readonly Dictionary<string, string> _labels = [];

    public void Add(string? name, string? value)
    {
        if (name is null || string.IsNullOrEmpty(value))
            return;
        if (_labels.TryAdd(name, value))
            return;

        var existing = _labels[name];
        if (existing != value && existing.Length < FullValueLength)
            _labels[name] = $"{existing}, {value}";
    }

    /// <summary>Adds several values under one name.</summary>
    public void AddEach(string name, IEnumerable<string?> values)
    {
        foreach (var value in values)
            Add(name, value);
    }

    public void AddAll(IReadOnlyDictionary<string, string> labels)
    {
        foreach (var (name, value) in labels)
            Add(name, value);
    }

    public Dictionary<string, string> Build() => _labels;
}
