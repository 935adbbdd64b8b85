using System.Buffers;
using System.Globalization;
using System.Text;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Lookup;

/// <summary>Cuts text into words. Its twin is in <c>site/scripts/lookup-words.js</c>.</summary>
/// <remarks>An instance remembers the words that it has met, so one thread at a time may use it.</remarks>
internal sealed class Tokeniser
{
    private static readonly SearchValues<char> AsciiWordCharacters = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
    );

    private readonly Dictionary<string, Word>.AlternateLookup<ReadOnlySpan<char>> _wordsBySpelling = new Dictionary<
        string,
        Word
    >().GetAlternateLookup<ReadOnlySpan<char>>();

    public List<Token> Split(string rawText)
    {
        var tokens = new List<Token>();
        SplitInto(tokens, rawText);
        return tokens;
    }

    /// <summary>Replaces what the list holds, for a caller with many texts.</summary>
    public void SplitInto(List<Token> tokens, ReadOnlySpan<char> rawText)
    {
        tokens.Clear();
        var text = Normalise(rawText);
        var gap = Gap.FullStop;

        for (var start = 0; start < text.Length; )
        {
            if (!IsWordCharacter(text[start]))
            {
                var widerGap = ReadGap(text[start..]);
                gap = widerGap > gap ? widerGap : gap;
                start++;
                continue;
            }

            var run = ReadRun(text[start..]);
            if (HasNoSpaces(run[0]))
                AddCharacterPairs(run, gap, tokens);
            else
                AddCamelCaseParts(run, gap, tokens);

            start += run.Length;
            gap = Gap.Attached;
        }
    }

    // An apostrophe does not end a word: "can't" becomes "cant".
    private static ReadOnlySpan<char> Normalise(ReadOnlySpan<char> text)
    {
        if (Ascii.IsValid(text))
            return text.Contains('\'') ? text.ToString().Replace("'", "") : text;

        var decomposed = TextNormaliser.RemoveInvisible(text.ToString()).Normalize(NormalizationForm.FormKD);
        var kept = decomposed.Where(character => character is not ('\'' or '’') && !IsAccent(character));
        return new string([.. kept]).Normalize(NormalizationForm.FormC);
    }

    // In Thai and Japanese, a mark makes a different letter.
    private static bool IsAccent(char character) =>
        char.GetUnicodeCategory(character) == UnicodeCategory.NonSpacingMark && !HasNoSpaces(character);

    private static bool IsWordCharacter(char character)
    {
        if (char.IsAscii(character))
            return char.IsAsciiLetterOrDigit(character);

        var isMark =
            char.GetUnicodeCategory(character)
            is UnicodeCategory.NonSpacingMark
                or UnicodeCategory.SpacingCombiningMark;
        return isMark || char.IsLetterOrDigit(character);
    }

    // Korean has spaces, but its endings are joined to the word, so pairs suit it too.
    private static bool HasNoSpaces(char character) =>
        character
            is (>= '\u0E00' and <= '\u0E7F') // Thai
                or (>= '\u3041' and <= '\u30FF') // Japanese kana
                or (>= '\u3400' and <= '\u9FFF') // Chinese characters
                or (>= '\uAC00' and <= '\uD7A3'); // Korean

    private static Gap ReadGap(ReadOnlySpan<char> rest) =>
        rest[0] switch
        {
            '-' or '_' => Gap.Attached,
            '=' => Gap.EqualsSign,
            ',' or '(' or ')' or ':' or '—' or '、' => Gap.Comma,
            '\n' or '!' or '?' or ';' or '。' => Gap.FullStop,
            '.' when rest is [_, ' ', ..] => Gap.FullStop,
            _ => Gap.Space,
        };

    /// <summary>The leading characters that are all of one kind of script.</summary>
    private static ReadOnlySpan<char> ReadRun(ReadOnlySpan<char> text)
    {
        // Most words are plain ASCII, and this finds their end several times faster.
        var asciiLength = text.IndexOfAnyExcept(AsciiWordCharacters);
        if (asciiLength < 0)
            return text;
        if (char.IsAscii(text[asciiLength]))
            return text[..asciiLength];

        var hasNoSpaces = HasNoSpaces(text[0]);
        var length = 1;
        while (length < text.Length && IsWordCharacter(text[length]) && HasNoSpaces(text[length]) == hasNoSpaces)
            length++;

        return text[..length];
    }

    private void AddCharacterPairs(ReadOnlySpan<char> run, Gap gap, List<Token> tokens)
    {
        var length = Math.Min(2, run.Length);
        for (var start = 0; start + length <= run.Length; start++)
        {
            var pair = GetWord(run.Slice(start, length));
            tokens.Add(new Token(pair, start == 0 ? gap : Gap.Space, IsInCapitals: false));
        }
    }

    private void AddCamelCaseParts(ReadOnlySpan<char> run, Gap gap, List<Token> tokens)
    {
        var start = 0;
        for (var end = 1; end < run.Length; end++)
        {
            if (char.IsAsciiLetterLower(run[end]) || !StartsNewPart(run, end))
                continue;

            tokens.Add(CreateToken(run[start..end], gap));
            start = end;
            gap = Gap.Attached;
        }

        tokens.Add(CreateToken(run[start..], gap));
    }

    private static bool StartsNewPart(ReadOnlySpan<char> run, int index)
    {
        if (!char.IsUpper(run[index]))
            return false;

        if (char.IsLower(run[index - 1]))
            return true;

        // "CPUThrottling" is two words, and "VMs" is one.
        return run[(index + 1)..] is [var second, var third, ..] && char.IsLower(second) && char.IsLower(third);
    }

    private Token CreateToken(ReadOnlySpan<char> spelling, Gap gap)
    {
        var isInCapitals = spelling is [var first, var second, ..] && char.IsUpper(first) && char.IsUpper(second);
        var isPluralOfInitials = isInCapitals && spelling[^1] == 's';
        if (isPluralOfInitials)
            spelling = spelling[..^1];

        return new Token(GetWord(spelling), gap, isInCapitals);
    }

    private Word GetWord(ReadOnlySpan<char> spelling)
    {
        if (_wordsBySpelling.TryGetValue(spelling, out var word))
            return word;

        var original = spelling.ToString();
        var isCharacterPair = HasNoSpaces(original[0]);
        var text = isCharacterPair ? original : TextNormaliser.FoldCaseAndAccents(original);
        word = new Word(text, isCharacterPair) { Number = _wordsBySpelling.Dictionary.Count };
        _wordsBySpelling.Dictionary.Add(original, word);
        return word;
    }
}
