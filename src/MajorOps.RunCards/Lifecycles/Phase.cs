using System.Globalization;
using MajorOps.RunCards.Documents;

namespace MajorOps.RunCards.Lifecycles;

/// <summary>Written as its number, and read as that or its name.</summary>
internal enum Phase
{
    Alert = 1,
    Gather,
    Assess,
    Initial,
    Isolation,
    Mitigation,
    Validation,
    Resolution,
}

internal static class Phases
{
    public static Reading Read(string text) =>
        Enum.GetValues<Phase>()
            .FirstOrDefault(phase =>
                text.Equals(phase.ToString(), StringComparison.OrdinalIgnoreCase)
                || text == ((int)phase).ToString(CultureInfo.InvariantCulture)
            )
            is var found
                and not 0
            ? Reading.Number((int)found)
            : Reading.Refused($"Give a number from 1 to 8, or its name: {string.Join(", ", Enum.GetNames<Phase>())}.");
}
