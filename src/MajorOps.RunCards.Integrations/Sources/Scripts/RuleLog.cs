using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Integrations.Sources.Scripts;

/// <summary>What a rule has logged during one job, up to a limit.</summary>
internal sealed class RuleLog
{
    private const int MaxLines = 200;
    private const int MaxLineLength = 4000;

    private readonly List<string> _lines = [];

    public IReadOnlyList<string> Lines => _lines;

    public void Write(string line)
    {
        if (_lines.Count < MaxLines)
            _lines.Add(Prose.Truncate(TextNormaliser.RemoveInvisible(line), MaxLineLength));
    }

    public void Clear() => _lines.Clear();
}
