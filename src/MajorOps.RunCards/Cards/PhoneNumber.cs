using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Cards;

/// <summary>Finds the number to dial in what people write as a phone. A wrong number is worse than none, so any doubt gives none.</summary>
internal static partial class PhoneNumber
{
    public const string InternationalAdvice = "Give a mobile number with its country code, such as +1 312 555 0100.";

    private const int MostDigits = 15;

    // Shorter than this, a number may be only the start of one.
    private const int SurelyWhole = 8;

    /// <summary>The <c>tel:</c> address of the first number in the text.</summary>
    public static string? DialLink(string? phone)
    {
        if (phone is null || phone.Length > 200)
            return null;
        var text = Dashes().Replace(phone, "-");

        // In "+44 (0)20…" the zero is for callers inside the country.
        if (Number().Match(text.Contains('+') ? text.Replace("(0)", "") : text) is not { Success: true } match)
            return null;
        var (number, rest) = (match.Groups["number"].Value, match.Groups["rest"].Value);

        // After a whole number, a slash starts another; before that, it follows an area code.
        for (var slash = number.IndexOf('/'); slash >= 0; slash = number.IndexOf('/', slash + 1))
        {
            if (number[..slash].Count(char.IsAsciiDigit) < SurelyWhole)
                continue;
            (number, rest) = (number[..slash], "");
            break;
        }

        var digits = number.Count(char.IsAsciiDigit);
        var extension = Extension().Match(rest);
        var endsCleanly =
            rest.Trim().Length == 0
            || extension.Success
            || Note().IsMatch(rest)
            || (digits >= SurelyWhole && rest[0] is ' ' or ',' or ';' or ')');
        return digits is < 3 or > MostDigits || !endsCleanly
            ? null
            : $"tel:{string.Concat(number.Where(c => c is '+' or '*' || char.IsAsciiDigit(c)))}{(extension.Success ? ";ext=" + extension.Groups[1].Value : "")}";
    }

    /// <summary>The number as a text can be sent to it, such as <c>+13125550100</c>. One with an extension is a desk phone, and gives null.</summary>
    public static string? International(string? phone) =>
        DialLink(phone)?["tel:".Length..] is ['+', not '0', ..] number
        && number.Length > SurelyWhole
        && number[1..].All(char.IsAsciiDigit)
            ? number
            : null;

    [GeneratedRegex("[‐-―−]")]
    private static partial Regex Dashes();

    // Groups of digits, up to opening hours such as "24/7", "24 hours", "9-5" or "9:00".
    [GeneratedRegex(
        @"^[^0-9+(*#]*(?<number>(?>[*(]?\+? ?[0-9]+\)?(?:(?! +(?:24[/x]7|[0-9]+ ?(?:am|pm|h|hrs?|hours?)\b|[0-9]+:|[0-9]-[0-9]{1,2}$))[ .\-/]{0,3}(?:\([0-9]+\)(?=[ .\-]?[0-9])|[0-9]+))*))(?<rest>.*)",
        RegexOptions.Singleline
    )]
    private static partial Regex Number();

    [GeneratedRegex(@"^[ ,;(]*(?:[Xx]|[Ee][Xx][Tt](?:ension)?)[ .:=]*([0-9]+)")]
    private static partial Regex Extension();

    [GeneratedRegex(@"^ *\([^0-9]*\)$")]
    private static partial Regex Note();
}
