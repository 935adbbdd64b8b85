using System.Text.RegularExpressions;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cards;

/// <summary>One step of the call order.</summary>
internal sealed partial record Contact(string Role, string? Name, string? Team, string? Phone, string? Email, string? OnCall)
{
    public static bool IsPlaceholder(string text) => Placeholder().IsMatch(text);

    /// <summary>The <c>tel:</c> address of the first number in the text, or null when it holds none.</summary>
    public static string? DialLink(string? phone)
    {
        // In "+44 (0)20…" the zero is for callers inside the country.
        if (phone is null || Dialled().Match(phone.Replace("(0)", phone.StartsWith('+') ? "" : "0")) is not { Success: true } match)
            return null;
        var digits = string.Concat(match.Groups["number"].Value.Where(c => c == '+' || char.IsAsciiDigit(c)));
        return digits.Length < 3 ? null : match.Groups["extension"].Success ? $"tel:{digits};ext={match.Groups["extension"].Value}" : $"tel:{digits}";
    }

    public static string? MailLink(string? email) =>
        email?.Split('@') is [var user, var host] ? $"mailto:{Uri.EscapeDataString(user)}@{Uri.EscapeDataString(host)}" : null;

    public override string ToString() => Prose.Dotted(Role, Name, Team, Phone, Email, OnCall);

    [GeneratedRegex(@"\b(?:TODO|TBD|TBC|FIXME|XXX+|CHANGEME)\b|\?\?\?", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Placeholder();

    // Groups of digits, stopping before "24/7" or a second number. Letters in a number ("555-HELP") make it no match.
    [GeneratedRegex(@"^[^0-9+(]*(?<number>(?>\(?\+?\s?[0-9]+\)?(?:(?:[\s.\-‐‑–]{0,3}|/)(?!24[/x]7|[0-9]+\s?(?:am|pm|h)\b|[0-9]+:)(?:\([0-9]+\)(?=[\s.\-]?[0-9])|[0-9]+))*))(?:,?\s*(?:x|ext\.?|extension)\s*(?<extension>[0-9]+)|(?!-?[A-Za-z]))")]
    private static partial Regex Dialled();
}
