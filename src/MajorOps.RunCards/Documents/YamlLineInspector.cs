using System.Text.RegularExpressions;

namespace MajorOps.RunCards.Documents;

/// <summary>A mistake, and where it is in its line, counted from 0.</summary>
internal sealed record LineMistake(int Offset, string Message);

/// <summary>Looks in one line for the mistakes that people commonly make in YAML.</summary>
internal sealed partial class YamlLineInspector(YamlLine line, YamlLine nextLine)
{
    public const string CurlyQuotesMessage =
        "YAML does not know curly quotes (“ ” ‘ ’). Replace them with straight double quotes (\").";

    private readonly string _value = line.Value;

    public LineMistake? FindMistake() => InspectLineStart() ?? InspectValue();

    private LineMistake? InspectLineStart()
    {
        var tabOffset = line.Text.AsSpan(0, line.Indent).IndexOf('\t');
        if (tabOffset >= 0 && !line.IsBlank)
            return At(tabOffset, "This line is indented with a tab, which YAML does not allow. Indent it with spaces.");

        if (line.Text.StartsWith("```", StringComparison.Ordinal))
            return At(0, "A code fence was pasted with the YAML. Delete the lines that start with ```.");

        if (line.Text.StartsWith("=======", StringComparison.Ordinal))
            return At(0, "A merge conflict marker was left here. Keep the right lines and delete it.");

        var wrongBullet = WrongBulletPattern().Match(line.Text);
        if (wrongBullet.Success)
            return At(wrongBullet.Groups["bullet"].Index, "A list entry starts with a hyphen and a space, '- '.");

        var keyAndEquals = KeyAndEqualsPattern().Match(line.Text);
        if (keyAndEquals.Success)
            return At(keyAndEquals.Length - 1, "A field is written 'key: value', with a colon in place of the =.");

        return null;
    }

    private LineMistake? InspectValue()
    {
        if (_value.Length == 0 || _value[0] == '#')
            return null;

        var lacksSpaceAfterKey = !line.HasKey && !line.IsListEntry && KeyWithoutSpacePattern().IsMatch(_value);
        if (lacksSpaceAfterKey)
        {
            var colonOffset = line.ValueOffset + _value.IndexOf(':');
            return At(colonOffset, "A space is missing after this colon. Write the field as 'key: value'.");
        }

        return _value[0] switch
        {
            '"' or '\'' => InspectQuotedValue(),
            '[' or '{' => InspectBracketedValue(),

            // An anchor may be followed by a key of its own.
            '&' => null,
            _ => InspectPlainValue(),
        };
    }

    private LineMistake? InspectQuotedValue()
    {
        var quote = _value[0];
        if (WellQuotedPattern().IsMatch(_value))
        {
            var hasBadEscape = quote == '"' && BadEscapePattern().IsMatch(_value.Replace(@"\\", ""));
            if (!hasBadEscape)
                return null;

            return AtValue("Inside double quotes, a backslash starts an escape. Write it twice, or use single quotes.");
        }

        var isClosed = _value.AsSpan(1).Contains(quote);
        if (isClosed)
        {
            return AtValue(
                "Text follows this value's closing quote. "
                    + "Put the whole value in one pair of quotes, of the kind that it does not contain."
            );
        }

        if (_value.AsSpan().ContainsAny("“”’"))
            return AtValue(CurlyQuotesMessage);

        return AtValue("This quote is never closed. Add the closing quote.");
    }

    private LineMistake? InspectBracketedValue()
    {
        var opening = _value[0];
        var closing = opening == '[' ? ']' : '}';
        var closingIndex = _value.LastIndexOf(closing);
        if (closingIndex < 0)
        {
            var continuesOnNextLine = nextLine.Indent > line.Indent && !nextLine.HasKey;
            if (continuesOnNextLine)
                return null;

            return AtValue($"This {opening} is never closed. Add the closing bracket, {closing}.");
        }

        var textAfter = _value[(closingIndex + 1)..].TrimStart();
        var endsAtBracket = textAfter.Length == 0 || textAfter[0] is '#' or ',';
        if (endsAtBracket)
            return null;

        return AtValue(
            "YAML reads a value that starts with a bracket as a list. Put the whole value in double quotes."
        );
    }

    private LineMistake? InspectPlainValue()
    {
        var keyColonIndex = FindKeyColonInValue();
        var hasKeyColon = keyColonIndex >= 0;

        var startsWithCurlyQuote = _value[0] is '“' or '”' or '‘' or '„';
        if (startsWithCurlyQuote && (hasKeyColon || !line.HasKey))
            return AtValue(CurlyQuotesMessage);

        if (StartsWithReservedCharacter())
            return AtValue($"A value cannot start with {_value[0]} in YAML. Put it in double quotes.");

        if (hasKeyColon && line.HasKey)
        {
            return At(
                line.ValueOffset + keyColonIndex,
                "This value holds a colon and a space (': '), which YAML reads as another key. "
                    + "Put the whole value in double quotes."
            );
        }
        return null;
    }

    /// <summary>The index of a colon that comes before a space or ends the value; -1 when there is none.</summary>
    private int FindKeyColonInValue()
    {
        var withoutComment = _value.Split(" #")[0];
        return (withoutComment + " ").IndexOf(": ", StringComparison.Ordinal);
    }

    private bool StartsWithReservedCharacter() =>
        _value[0] switch
        {
            '@' or '`' or '%' => true,
            '|' or '>' => !YamlLine.StartsTextBlock(line.Text),

            // One word after one * is an alias.
            '*' => _value.Contains(' ') || _value.StartsWith("**", StringComparison.Ordinal),
            _ => false,
        };

    private static LineMistake At(int offset, string message) => new(offset, message);

    private LineMistake AtValue(string message) => new(line.ValueOffset, message);

    // A word processor's bullet, or a hyphen with no space before its key.
    [GeneratedRegex(@"^\s*(?<bullet>[*•–] |-(?=[A-Za-z]\w*:))")]
    private static partial Regex WrongBulletPattern();

    [GeneratedRegex(@"^\s*\w+ *=")]
    private static partial Regex KeyAndEqualsPattern();

    // Such as "name:Payments", but not "https://…".
    [GeneratedRegex(@"^\w+:[^\s/]")]
    private static partial Regex KeyWithoutSpacePattern();

    // Text in a pair of quotes, with nothing after it but a comment or YAML's own punctuation.
    [GeneratedRegex("""^("(?>[^"\\]|\\.)*"|'(?>[^']|'')*')\s*($|[#,:\]}])""")]
    private static partial Regex WellQuotedPattern();

    [GeneratedRegex("""\\([^0abtnvfre "/NLP_xuU]|[xuU][^0-9a-fA-F])""")]
    private static partial Regex BadEscapePattern();
}
