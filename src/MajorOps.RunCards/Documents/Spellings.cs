using System.Globalization;
using System.Text.RegularExpressions;
using MajorOps.RunCards.Cards;
using MajorOps.RunCards.Findings;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Documents;

/// <summary>A value in its one spelling, or advice on why it has none.</summary>
internal sealed record Reading(string? Value, string Advice, Rule Rule, bool IsLiteral = false)
{
    public static Reading Of(string value) => new(value, "", Rule.WrongValue);

    public static Reading Number(int value) =>
        new(value.ToString(CultureInfo.InvariantCulture), "", Rule.WrongValue, IsLiteral: true);

    public static Reading Refused(string advice, Rule? rule = null) => new(null, advice, rule ?? Rule.WrongValue);
}

/// <summary>Reads one value by what its schema says it is, never by what it looks like.</summary>
internal static partial class Spellings
{
    public static Reading Read(string text, Shape shape) =>
        shape.Reads switch
        {
            "alarmLevel" => AlarmLevel(text),
            "date" => DateSpellings.Date(text),
            "dateAndTime" => DateSpellings.DateAndTime(text),
            "dayOfYear" => DateSpellings.DayOfYear(text),
            "dayOfMonth" => DateSpellings.DayOfMonth(text),
            "dayOfWeek" => DateSpellings.DayOfWeek(text),
            "time" => DateSpellings.Time(text),
            "startTime" => text.StartsWith("24", StringComparison.Ordinal)
                ? Reading.Refused("That is the start of the next day. Give 00:00, and name that day.")
                : DateSpellings.Time(text),
            "timeZone" => ZoneSpellings.Read(text),
            "email" => Email(text),
            "address" => IsEmail(text)
                ? Reading.Of(text)
                : Reading.Refused("Give one email address, such as duty@corp.example."),
            "text" => Reading.Of(text),
            "exposure" => Exposure.ExposureLine.TryParse(text) is { } line
                ? Reading.Of(line.ToString())
                : Reading.Refused(Exposure.ExposureLine.Advice),
            "mobile" => PhoneNumber.International(text) is { } number
                ? Reading.Of(number)
                : Reading.Refused(PhoneNumber.InternationalAdvice),
            "phase" => Lifecycles.Phases.Read(text),
            "line" => Reading.Of(Words.OneLine(text)),
            "nameOrUrl" => Urls.RunsCode(text) || (text.Contains("://", StringComparison.Ordinal) && !Urls.IsWeb(text))
                ? Reading.Refused("A link must start with https:// or http://.")
                : Reading.Of(Words.OneLine(text)),
            "instant" => DateSpellings.Instant(text) is { } instant
                ? Reading.Of(instant.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture))
                : Reading.Refused("Give an instant such as 2027-01-15T20:00:00Z."),
            "url" when Urls.HasPassword(text) => Reading.Refused(
                "Everyone who reads the card would get the password in this link."
            ),
            "url" => Urls.IsWeb(text)
                ? Reading.Of(text)
                : Reading.Refused("Give a full address that starts with https:// or http://."),
            null when shape.Choices.Count > 0 => Choice(text, shape.Choices),
            null when shape.Type == "integer" => int.TryParse(
                text,
                NumberStyles.AllowLeadingSign,
                CultureInfo.InvariantCulture,
                out var number
            )
                ? Reading.Number(number)
                : Reading.Refused("Give a whole number."),
            null when shape.Type == "number" => double.TryParse(
                text,
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var real
            ) && double.IsFinite(real)
                ? Reading.Of(real.ToString("0.######", CultureInfo.InvariantCulture)) with
                {
                    IsLiteral = true,
                }
                : Reading.Refused("Give a number."),
            null when shape.Type == "boolean" => bool.TryParse(text, out var flag)
                ? Reading.Of(flag ? "true" : "false") with
                {
                    IsLiteral = true,
                }
                : Reading.Refused("Give true or false."),
            null => Reading.Of(text),
            _ => throw new InvalidOperationException(
                $"The schema names a reader, '{shape.Reads}', that does not exist."
            ),
        };

    public static Reading AlarmLevel(string text) =>
        Words.Squash(text) switch
        {
            _ when text.AsSpan().ContainsAny(".,+/") => Reading.Refused("Use Box0, Box1, Box2 or Box3."),
            "box0" or "p4" or "low" => Reading.Of("Box0"),
            "box1" or "p3" or "medium" => Reading.Of("Box1"),
            "box2" or "p2" or "high" => Reading.Of("Box2"),
            "box3" or "p1" or "critical" => Reading.Of("Box3"),
            [>= '0' and <= '9'] => Reading.Refused(
                "A bare digit is ambiguous, because Box1 is mild and P1 is the worst. Use Box0, Box1, Box2 or Box3."
            ),
            var other => Reading.Refused(
                $"Use Box0, Box1, Box2 or Box3.{(other.Any(char.IsDigit) ? "" : Suggestion.DidYouMean(text, ["Low", "Medium", "High", "Critical"]))}"
            ),
        };

    public static Reading Choice(string text, IReadOnlyList<string> choices)
    {
        if (choices.Contains(text))
            return Reading.Of(text);
        var typed = Words.Squash(text);
        return choices.FirstOrDefault(choice => Words.Squash(choice) == typed) is { } match
            ? Reading.Of(match)
            : Reading.Refused($"Use {Prose.List(choices, "or")}.{Suggestion.DidYouMean(text, choices)}");
    }

    public static bool IsEmail(string text) =>
        text.Length <= 254 && Words.Printable(text) == text && EmailAddress().IsMatch(text);

    private static Reading Email(string text)
    {
        // Mail programs copy an address as `Name <address>` or `mailto:address`.
        var address = text is [.., '>'] && text.LastIndexOf('<') is >= 0 and var open ? text[(open + 1)..^1] : text;
        address = address.StartsWith("mailto:", StringComparison.OrdinalIgnoreCase)
            ? address["mailto:".Length..]
            : address;
        return IsEmail(address) ? Reading.Of(address)
            : Contact.IsPlaceholder(text) ? Reading.Of(text)
            : Reading.Refused("Give one email address, such as duty@corp.example.");
    }

    [GeneratedRegex("""^[^\s@<>(),;:"]+@[^\s@<>(),;:"?/]+\z""")]
    private static partial Regex EmailAddress();
}
