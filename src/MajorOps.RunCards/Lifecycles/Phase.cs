using System.Globalization;
using MajorOps.RunCards.Documents;

namespace MajorOps.RunCards.Lifecycles;

/// <summary>A stage of the response to an incident, written as its number, and read as that or its name.</summary>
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

/// <summary>Reads a <see cref="Phase"/> as a person typed it.</summary>
internal static class Phases
{
    public static ParsedValue Read(string text)
    {
        foreach (var phase in Enum.GetValues<Phase>())
        {
            var number = (int)phase;
            var isName = text.Equals(phase.ToString(), StringComparison.OrdinalIgnoreCase);
            var isNumber = text == number.ToString(CultureInfo.InvariantCulture);
            if (isName || isNumber)
                return ParsedValue.Number(number);
        }

        var names = string.Join(", ", Enum.GetNames<Phase>());
        return ParsedValue.Refused($"Give a number from 1 to 8, or its name: {names}.");
    }
}
