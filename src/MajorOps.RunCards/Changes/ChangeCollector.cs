using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Changes;

/// <summary>Collects and words the changes to one agency's card.</summary>
internal sealed class ChangeCollector(string slug)
{
    public List<CardChange> Changes { get; } = [];

    public void Add(ChangeKind kind, string message, bool risky = false) =>
        Changes.Add(new CardChange(slug, kind, risky, TextNormaliser.OneLine(message)));

    /// <summary>Adds "label (before → after)", unless the two values are the same.</summary>
    public void AddIfChanged(ChangeKind kind, string label, string? before, string? after, bool risky = false)
    {
        if (before != after)
            Add(kind, $"{label} ({before ?? "none"} → {after ?? "none"})", risky);
    }

    /// <summary>Lowering an alarm level, or taking it away, is risky.</summary>
    public void AddIfLevelChanged(string subject, AlarmLevel? before, AlarmLevel? after)
    {
        var isLowered = after is null || after < before;
        var kind = isLowered ? ChangeKind.AlarmLevelLowered : ChangeKind.AlarmLevelRaised;
        var verb = isLowered ? "lowered" : "raised";
        var label = $"Alarm level {verb}: {subject}";
        AddIfChanged(kind, label, before?.ToString(), after?.ToString(), risky: isLowered);
    }
}
