using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Cards;

/// <summary>Finds the number to dial in what people write as a phone.</summary>
/// <remarks>A wrong number is worse than none, so any doubt gives none.</remarks>
internal static partial class PhoneNumber
{
    public const string InternationalAdvice = "Give a mobile number with its country code, such as +1 312 555 0100.";

    private const string LinkScheme = "tel:";
    private const int MaxTextLength = 200;
    private const int MinDigits = 3;
    private const int MaxDigits = 15;

    // With fewer digits than this, a number may be only the start of one.
    private const int WholeNumberDigits = 8;

    // The parts of NumberPattern.
    private const string LeadingText = "[^0-9+(*#]*";
    private const string FirstGroup = @"[*(]?\+? ?[0-9]+\)?";
    private const string Separator = @"[ .\-/]{0,3}";
    private const string LaterGroup = @"(?:\([0-9]+\)(?=[ .\-]?[0-9])|[0-9]+)";

    // Such as "24/7", "24 hours", "9:00" or "9-5".
    private const string OpeningHours = @"(?:24[/x]7|[0-9]+ ?(?:am|pm|h|hrs?|hours?)\b|[0-9]+:|[0-9]-[0-9]{1,2}$)";

    /// <summary>The <c>tel:</c> address of the first number in the text.</summary>
    public static string? ToDialLink(string? phone)
    {
        if (phone is null || phone.Length > MaxTextLength)
            return null;
        if (FindFirstNumber(phone) is not { } found)
            return null;

        var digitCount = CountDigits(found.Number);
        if (digitCount is < MinDigits or > MaxDigits)
            return null;

        var link = LinkScheme + string.Concat(found.Number.Where(IsDialled));
        var extension = ExtensionPattern().Match(found.TextAfter);
        if (extension.Success)
            return $"{link};ext={extension.Groups["digits"].Value}";

        return EndsCleanly(found.TextAfter, digitCount) ? link : null;
    }

    /// <summary>The number as a text message can be sent to it, such as <c>+13125550100</c>.</summary>
    /// <remarks>One with an extension is a desk phone, and gives null.</remarks>
    public static string? ToInternational(string? phone)
    {
        if (ToDialLink(phone) is not { } link)
            return null;

        var number = link[LinkScheme.Length..];
        var hasCountryCode = number[0] == '+' && number[1] != '0';
        if (!hasCountryCode)
            return null;

        var digits = number[1..];
        var isWholeNumber = digits.Length >= WholeNumberDigits && digits.All(char.IsAsciiDigit);
        return isWholeNumber ? number : null;
    }

    private static FoundNumber? FindFirstNumber(string phone)
    {
        var text = UnicodeDashPattern().Replace(phone, "-");

        // In "+44 (0)20…" the zero is for callers inside the country.
        if (text.Contains('+'))
            text = text.Replace("(0)", "");

        var match = NumberPattern().Match(text);
        if (!match.Success)
            return null;

        // After a whole number, a slash starts another; before that, it follows an area code.
        var number = match.Groups["number"].Value;
        var slash = number.IndexOf('/');
        while (slash >= 0)
        {
            var beforeSlash = number[..slash];
            if (CountDigits(beforeSlash) >= WholeNumberDigits)
                return new FoundNumber(beforeSlash, TextAfter: "");

            slash = number.IndexOf('/', slash + 1);
        }
        return new FoundNumber(number, match.Groups["rest"].Value);
    }

    /// <summary>Whether the text after a number is surely no part of it.</summary>
    private static bool EndsCleanly(string textAfter, int digitCount)
    {
        if (string.IsNullOrWhiteSpace(textAfter) || BracketedNotePattern().IsMatch(textAfter))
            return true;

        var startsWithBreak = textAfter[0] is ' ' or ',' or ';' or ')';
        return digitCount >= WholeNumberDigits && startsWithBreak;
    }

    private static int CountDigits(string text) => text.Count(char.IsAsciiDigit);

    private static bool IsDialled(char character) => character is '+' or '*' || char.IsAsciiDigit(character);

    [GeneratedRegex("[‐-―−]")]
    private static partial Regex UnicodeDashPattern();

    // Groups of digits, which stop before any opening hours.
    [GeneratedRegex(
        $"^{LeadingText}(?<number>(?>{FirstGroup}(?:(?! +{OpeningHours}){Separator}{LaterGroup})*))(?<rest>.*)",
        RegexOptions.Singleline
    )]
    private static partial Regex NumberPattern();

    [GeneratedRegex(@"^[ ,;(]*(?:[Xx]|[Ee][Xx][Tt](?:ension)?)[ .:=]*(?<digits>[0-9]+)")]
    private static partial Regex ExtensionPattern();

    // Such as "(mobile)".
    [GeneratedRegex(@"^ *\([^0-9]*\)$")]
    private static partial Regex BracketedNotePattern();

    /// <summary>A number as it was written, and what follows it.</summary>
    private readonly record struct FoundNumber(string Number, string TextAfter);
}
