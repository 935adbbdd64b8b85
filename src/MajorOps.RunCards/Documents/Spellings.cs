using System.Globalization;
using System.Text.RegularExpressions;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

/// <summary>Parses one value by what its schema says it is, never by what it looks like.</summary>
internal static partial class Spellings
{
    private const int MaxEmailLength = 254;
    private const string MailScheme = "mailto:";
    private const string EmailAdvice = "Give one email address, such as duty@corp.example.";
    private const string AlarmLevelAdvice = "Use Box0, Box1, Box2 or Box3.";

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static Reading Parse(string text, Shape shape)
    {
        if (shape.Reads is { } readerName)
            return ParseWithReader(text, readerName);
        if (shape.Choices.Count > 0)
            return Choice(text, shape.Choices);

        return shape.Type switch
        {
            "integer" => ParseInteger(text),
            "number" => ParseNumber(text),
            "boolean" => ParseBoolean(text),
            _ => Reading.Of(text),
        };
    }

    /// <summary>The choice that the text names, whatever its case and punctuation.</summary>
    public static Reading Choice(string text, IReadOnlyList<string> choices)
    {
        if (choices.Contains(text))
            return Reading.Of(text);

        var typed = Words.Squash(text);
        var match = choices.FirstOrDefault(choice => Words.Squash(choice) == typed);
        if (match is not null)
            return Reading.Of(match);

        var suggestion = Suggestion.DidYouMean(text, choices);
        return Reading.Refused($"Use {Prose.List(choices, "or")}.{suggestion}");
    }

    public static bool IsEmail(string text) =>
        text.Length <= MaxEmailLength && Words.Printable(text) == text && EmailPattern().IsMatch(text);

    /// <summary>Runs the reader that a schema names with <c>x-reads</c>.</summary>
    private static Reading ParseWithReader(string text, string readerName) =>
        readerName switch
        {
            "text" => Reading.Of(text),
            "line" => Reading.Of(Words.OneLine(text)),
            "alarmLevel" => ParseAlarmLevel(text),
            "date" => DateSpellings.ParseDate(text),
            "dateAndTime" => DateSpellings.ParseDateAndTime(text),
            "dayOfYear" => DateSpellings.ParseDayOfYear(text),
            "dayOfMonth" => DateSpellings.ParseDayOfMonth(text),
            "dayOfWeek" => DateSpellings.ParseDayOfWeek(text),
            "instant" => ParseInstant(text),
            "time" => TimeParser.Parse(text),
            "startTime" => TimeParser.ParseStartTime(text),
            "timeZone" => TimeZoneParser.Parse(text),
            "email" => ParseContactEmail(text),
            "address" => ParseBareEmail(text),
            "mobile" => ParseMobileNumber(text),
            "exposure" => ParseExposure(text),
            "phase" => Phases.Read(text),
            "nameOrUrl" => ParseNameOrUrl(text),
            "url" => ParseUrl(text),
            _ => throw new InvalidOperationException(
                $"The schema names a reader, '{readerName}', that does not exist."
            ),
        };

    private static Reading ParseInteger(string text)
    {
        if (!int.TryParse(text, NumberStyles.AllowLeadingSign, Invariant, out var number))
            return Reading.Refused("Give a whole number.");

        return Reading.Number(number);
    }

    private static Reading ParseNumber(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, Invariant, out var number);
        if (!isNumber || !double.IsFinite(number))
            return Reading.Refused("Give a number.");

        return Reading.Literal(number.ToString("0.######", Invariant));
    }

    private static Reading ParseBoolean(string text)
    {
        if (!bool.TryParse(text, out var isTrue))
            return Reading.Refused("Give true or false.");

        return Reading.Literal(isTrue ? "true" : "false");
    }

    private static Reading ParseAlarmLevel(string text)
    {
        // Squashing drops punctuation, and would read "Box 2+" as Box2.
        if (text.AsSpan().ContainsAny(".,+/"))
            return Reading.Refused(AlarmLevelAdvice);

        var typed = Words.Squash(text);
        return typed switch
        {
            "box0" or "p4" or "low" => Reading.Of("Box0"),
            "box1" or "p3" or "medium" => Reading.Of("Box1"),
            "box2" or "p2" or "high" => Reading.Of("Box2"),
            "box3" or "p1" or "critical" => Reading.Of("Box3"),
            _ => Reading.Refused(AdviseOnAlarmLevel(typed, text)),
        };
    }

    private static string AdviseOnAlarmLevel(string squashed, string text)
    {
        var isBareDigit = squashed.Length == 1 && char.IsAsciiDigit(squashed[0]);
        if (isBareDigit)
            return $"A bare digit is ambiguous, because Box1 is mild and P1 is the worst. {AlarmLevelAdvice}";
        if (squashed.Any(char.IsDigit))
            return AlarmLevelAdvice;

        return AlarmLevelAdvice + Suggestion.DidYouMean(text, ["Low", "Medium", "High", "Critical"]);
    }

    private static Reading ParseInstant(string text)
    {
        if (DateSpellings.Instant(text) is not { } instant)
            return Reading.Refused("Give an instant such as 2027-01-15T20:00:00Z.");

        return Reading.Of(instant.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", Invariant));
    }

    private static Reading ParseContactEmail(string text)
    {
        var address = UnwrapEmail(text);
        if (IsEmail(address))
            return Reading.Of(address);

        // A placeholder is let through, and gets a warning of its own later.
        return Contact.IsPlaceholder(text) ? Reading.Of(text) : Reading.Refused(EmailAdvice);
    }

    // Mail programs copy an address as `Name <address>` or `mailto:address`.
    private static string UnwrapEmail(string text)
    {
        var address = text;
        if (text.EndsWith('>') && text.Contains('<'))
        {
            var start = text.LastIndexOf('<') + 1;
            address = text[start..^1];
        }

        if (address.StartsWith(MailScheme, StringComparison.OrdinalIgnoreCase))
            address = address[MailScheme.Length..];

        return address;
    }

    private static Reading ParseBareEmail(string text) =>
        IsEmail(text) ? Reading.Of(text) : Reading.Refused(EmailAdvice);

    private static Reading ParseMobileNumber(string text)
    {
        if (PhoneNumber.International(text) is not { } number)
            return Reading.Refused(PhoneNumber.InternationalAdvice);

        return Reading.Of(number);
    }

    private static Reading ParseExposure(string text)
    {
        if (ExposureLine.TryParse(text) is not { } line)
            return Reading.Refused(ExposureLine.Advice);

        return Reading.Of(line.ToString());
    }

    private static Reading ParseNameOrUrl(string text)
    {
        var isUrl = text.Contains("://", StringComparison.Ordinal);
        if (Urls.RunsCode(text) || (isUrl && !Urls.IsWeb(text)))
            return Reading.Refused("A link must start with https:// or http://.");

        return Reading.Of(Words.OneLine(text));
    }

    private static Reading ParseUrl(string text)
    {
        if (Urls.HasPassword(text))
            return Reading.Refused("Everyone who reads the card would get the password in this link.");
        if (!Urls.IsWeb(text))
            return Reading.Refused("Give a full address that starts with https:// or http://.");

        return Reading.Of(text);
    }

    [GeneratedRegex("""^[^\s@<>(),;:"]+@[^\s@<>(),;:"?/]+\z""")]
    private static partial Regex EmailPattern();
}
