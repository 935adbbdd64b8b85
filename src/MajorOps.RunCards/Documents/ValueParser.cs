using System.Globalization;
using System.Text.RegularExpressions;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

/// <summary>Parses one value by what its schema says it is, never by what it looks like.</summary>
internal static partial class ValueParser
{
    private const int MaxEmailLength = 254;
    private const string MailScheme = "mailto:";
    private const string EmailAdvice = "Give one email address, such as duty@corp.example.";
    private const string AlarmLevelAdvice = "Use Box0, Box1, Box2 or Box3.";

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static ParsedValue Parse(string text, SchemaNode shape)
    {
        if (shape.ParserName is { } readerName)
            return ParseWithReader(text, readerName);
        if (shape.Choices.Count > 0)
            return ParseChoice(text, shape.Choices);

        return shape.Type switch
        {
            "integer" => ParseInteger(text),
            "number" => ParseNumber(text),
            "boolean" => ParseBoolean(text),
            _ => ParsedValue.Of(text),
        };
    }

    /// <summary>The choice that the text names, whatever its case and punctuation.</summary>
    public static ParsedValue ParseChoice(string text, IReadOnlyList<string> choices)
    {
        if (choices.Contains(text))
            return ParsedValue.Of(text);

        var typed = TextNormaliser.ToComparisonKey(text);
        var match = choices.FirstOrDefault(choice => TextNormaliser.ToComparisonKey(choice) == typed);
        if (match is not null)
            return ParsedValue.Of(match);

        var suggestion = Suggestion.DidYouMean(text, choices);
        return ParsedValue.Refused($"Use {Prose.List(choices, "or")}.{suggestion}");
    }

    public static bool IsEmail(string text) =>
        text.Length <= MaxEmailLength && TextNormaliser.RemoveInvisible(text) == text && EmailPattern().IsMatch(text);

    /// <summary>Runs the reader that a schema names with <c>x-reads</c>.</summary>
    private static ParsedValue ParseWithReader(string text, string readerName) =>
        readerName switch
        {
            "text" => ParsedValue.Of(text),
            "line" => ParsedValue.Of(TextNormaliser.OneLine(text)),
            "alarmLevel" => ParseAlarmLevel(text),
            "date" => DateParser.ParseDate(text),
            "dateAndTime" => DateParser.ParseDateAndTime(text),
            "dayOfYear" => DateParser.ParseDayOfYear(text),
            "dayOfMonth" => DateParser.ParseDayOfMonth(text),
            "dayOfWeek" => DateParser.ParseDayOfWeek(text),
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

    private static ParsedValue ParseInteger(string text)
    {
        if (!int.TryParse(text, NumberStyles.AllowLeadingSign, Invariant, out var number))
            return ParsedValue.Refused("Give a whole number.");

        return ParsedValue.Number(number);
    }

    private static ParsedValue ParseNumber(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, Invariant, out var number);
        if (!isNumber || !double.IsFinite(number))
            return ParsedValue.Refused("Give a number.");

        return ParsedValue.Literal(number.ToString("0.######", Invariant));
    }

    private static ParsedValue ParseBoolean(string text)
    {
        if (!bool.TryParse(text, out var isTrue))
            return ParsedValue.Refused("Give true or false.");

        return ParsedValue.Literal(isTrue ? "true" : "false");
    }

    private static ParsedValue ParseAlarmLevel(string text)
    {
        // Squashing drops punctuation, and would read "Box 2+" as Box2.
        if (text.AsSpan().ContainsAny(".,+/"))
            return ParsedValue.Refused(AlarmLevelAdvice);

        var typed = TextNormaliser.ToComparisonKey(text);
        return typed switch
        {
            "box0" or "p4" or "low" => ParsedValue.Of("Box0"),
            "box1" or "p3" or "medium" => ParsedValue.Of("Box1"),
            "box2" or "p2" or "high" => ParsedValue.Of("Box2"),
            "box3" or "p1" or "critical" => ParsedValue.Of("Box3"),
            _ => ParsedValue.Refused(AdviseOnAlarmLevel(typed, text)),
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

    private static ParsedValue ParseInstant(string text)
    {
        if (DateParser.ParseInstant(text) is not { } instant)
            return ParsedValue.Refused("Give an instant such as 2027-01-15T20:00:00Z.");

        return ParsedValue.Of(instant.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", Invariant));
    }

    private static ParsedValue ParseContactEmail(string text)
    {
        var address = UnwrapEmail(text);
        if (IsEmail(address))
            return ParsedValue.Of(address);

        // A placeholder is let through, and gets a warning of its own later.
        return Contact.IsPlaceholder(text) ? ParsedValue.Of(text) : ParsedValue.Refused(EmailAdvice);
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

    private static ParsedValue ParseBareEmail(string text) =>
        IsEmail(text) ? ParsedValue.Of(text) : ParsedValue.Refused(EmailAdvice);

    private static ParsedValue ParseMobileNumber(string text)
    {
        if (PhoneNumber.ToInternational(text) is not { } number)
            return ParsedValue.Refused(PhoneNumber.InternationalAdvice);

        return ParsedValue.Of(number);
    }

    private static ParsedValue ParseExposure(string text)
    {
        if (ExposureLine.TryParse(text) is not { } line)
            return ParsedValue.Refused(ExposureLine.Advice);

        return ParsedValue.Of(line.ToString());
    }

    private static ParsedValue ParseNameOrUrl(string text)
    {
        var isUrl = text.Contains("://", StringComparison.Ordinal);
        if (Urls.RunsCode(text) || (isUrl && !Urls.IsWeb(text)))
            return ParsedValue.Refused("A link must start with https:// or http://.");

        return ParsedValue.Of(TextNormaliser.OneLine(text));
    }

    private static ParsedValue ParseUrl(string text)
    {
        if (Urls.HasPassword(text))
            return ParsedValue.Refused("Everyone who reads the card would get the password in this link.");
        if (!Urls.IsWeb(text))
            return ParsedValue.Refused("Give a full address that starts with https:// or http://.");

        return ParsedValue.Of(text);
    }

    [GeneratedRegex("""^[^\s@<>(),;:"]+@[^\s@<>(),;:"?/]+\z""")]
    private static partial Regex EmailPattern();
}
