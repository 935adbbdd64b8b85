using System.Text.RegularExpressions;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Cards;

/// <summary>One step of the call order.</summary>
internal sealed partial record Contact(
    string Role,
    string? Name,
    string? Team,
    string? Phone,
    string? Email,
    string? OnCall
)
{
    /// <summary>Whether the text still waits to be filled in, as "TBD" does.</summary>
    public static bool IsPlaceholder(string text) => PlaceholderPattern().IsMatch(text);

    /// <summary>The <c>mailto:</c> address; null when the text is not an email address.</summary>
    public static string? MailLink(string? email)
    {
        if (email?.Split('@') is not [var user, var host])
            return null;

        return $"mailto:{Uri.EscapeDataString(user)}@{Uri.EscapeDataString(host)}";
    }

    public override string ToString() => Prose.JoinWithDots(Role, Name, Team, Phone, Email, OnCall);

    [GeneratedRegex(
        @"\b(?:TODO|TBD|TBC|FIXME|XXX+|CHANGEME)\b|\?\?\?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PlaceholderPattern();
}
