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
    public static bool IsPlaceholder(string text) => Placeholder().IsMatch(text);

    public static string? MailLink(string? email) =>
        email?.Split('@') is [var user, var host]
            ? $"mailto:{Uri.EscapeDataString(user)}@{Uri.EscapeDataString(host)}"
            : null;

    public override string ToString() => Prose.Dotted(Role, Name, Team, Phone, Email, OnCall);

    [GeneratedRegex(
        @"\b(?:TODO|TBD|TBC|FIXME|XXX+|CHANGEME)\b|\?\?\?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Placeholder();
}
