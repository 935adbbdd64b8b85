namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>Collects the marks of a <see cref="MirroredIncident"/>. The first time given for each wins.</summary>
internal sealed class MarkBuilder
{
    private readonly Dictionary<string, DateTimeOffset> _marks = [];

    public void Add(string name, DateTimeOffset? time)
    {
        if (time is not null)
            _marks.TryAdd(name, time.Value);
    }

    public Dictionary<string, DateTimeOffset> Build() => _marks;
}
