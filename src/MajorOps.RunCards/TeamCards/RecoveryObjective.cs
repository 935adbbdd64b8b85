using System.Globalization;
using System.Text.RegularExpressions;

namespace MajorOps.RunCards.TeamCards;

/// <summary>Reads a card's RTO, which is free text.</summary>
internal static partial class RecoveryObjective
{
    /// <summary>Null unless the whole text is a duration: "2 business days" cannot be counted down.</summary>
    public static TimeSpan? Parse(string? text)
    {
        var match = Duration().Match(text ?? "");
        if (!match.Success)
            return null;

        var total = TimeSpan.Zero;
        foreach (var (amount, unit) in match.Groups["amount"].Captures.Zip(match.Groups["unit"].Captures))
            total += double.Parse(amount.Value, CultureInfo.InvariantCulture) * ReadUnit(unit.Value);

        return total;
    }

    private static TimeSpan ReadUnit(string unit) =>
        char.ToLowerInvariant(unit[0]) switch
        {
            'd' => TimeSpan.FromDays(1),
            'h' => TimeSpan.FromHours(1),
            'm' => TimeSpan.FromMinutes(1),
            _ => TimeSpan.FromSeconds(1),
        };

    [GeneratedRegex(
        @"^(?:within |under |[<≤] ?)?(?:(?<amount>[0-9]{1,4}(?:\.[0-9]+)?) ?"
            + @"(?<unit>days?|d|hours?|hrs?|h|minutes?|mins?|m|seconds?|secs?|s)(?:,? and |,? |\.)?){1,3}$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Duration();
}
