using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cards;

/// <summary>A class of systems that an agency owns.</summary>
internal sealed record SystemClass(string Name, AlarmLevel? AlarmLevel, IReadOnlyList<string> Aliases)
{
    /// <summary>Whether two names differ only in case and accents.</summary>
    public static bool SameName(string first, string second) =>
        first.Equals(second, StringComparison.OrdinalIgnoreCase)
        || TextNormaliser.FoldCaseAndAccents(first) == TextNormaliser.FoldCaseAndAccents(second);
}
