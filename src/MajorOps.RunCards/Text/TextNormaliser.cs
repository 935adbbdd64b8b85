using System.Globalization;
using System.Text;

namespace MajorOps.RunCards.Text;

/// <summary>Compares words the way people mean them: without case, accents or punctuation.</summary>
internal static class TextNormaliser
{
    /// <summary>Lower case without accents. <c>site/scripts/lookup-words.js</c> does the same.</summary>
    public static string FoldCaseAndAccents(string text)
    {
        if (Ascii.IsValid(text))
            return text.ToLowerInvariant();

        // Decomposing makes each accent a character of its own.
        var decomposed = RemoveInvisible(text).Normalize(NormalizationForm.FormKD).ToLowerInvariant();
        var folded = new StringBuilder(text.Length);
        foreach (var character in decomposed)
        {
            var isAccent = char.GetUnicodeCategory(character) == UnicodeCategory.NonSpacingMark;
            if (isAccent)
                continue;

            if (FoldSpecialLetter(character) is { } replacement)
                folded.Append(replacement);
            else
                folded.Append(character);
        }
        return folded.ToString();
    }

    /// <summary>Letters and digits only, so that <c>short_description</c> equals <c>shortDescription</c>.</summary>
    public static string ToComparisonKey(string text) => JoinWords(text, separator: "");

    /// <summary>Words joined by hyphens, for addresses and anchors. The slug of a slug is itself.</summary>
    public static string Slug(string text) => JoinWords(text, separator: "-");

    /// <summary>Drops control and invisible characters, which could hide text or drive a terminal.</summary>
    public static string RemoveInvisible(string text)
    {
        // Nearly all text takes this short-cut, which copies nothing.
        if (IsPrintableAscii(text))
            return text;

        var kept = new StringBuilder(text.Length);
        Span<char> buffer = stackalloc char[2];
        foreach (var rune in text.EnumerateRunes())
        {
            if (IsHidden(rune))
                continue;

            var length = rune.EncodeToUtf16(buffer);
            kept.Append(buffer[..length]);
        }
        return kept.ToString();
    }

    /// <summary>Printable text, with each run of white space made one space.</summary>
    public static string OneLine(string text)
    {
        // With no separators given, Split cuts at any white space.
        var words = RemoveInvisible(text).Split(Array.Empty<char>(), StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', words);
    }

    /// <summary>The plain spelling of a letter that Unicode does not decompose; null for any other.</summary>
    private static string? FoldSpecialLetter(char letter) =>
        letter switch
        {
            'ß' => "ss",
            'æ' => "ae",
            'œ' => "oe",
            'ø' => "o",
            'ł' => "l",
            'đ' => "d",
            'ı' => "i",
            'ς' => "σ",
            _ => null,
        };

    // The two ranges are the control characters before the tab and after the line feed.
    private static bool IsPrintableAscii(ReadOnlySpan<char> text) =>
        Ascii.IsValid(text)
        && !text.ContainsAnyInRange('\0', '\b')
        && !text.ContainsAnyInRange('\v', '\x1F')
        && !text.Contains('\x7F');

    private static bool IsHidden(Rune rune) =>
        rune.Value switch
        {
            '\n' or '\t' => false,
            0x200B or 0x2060 or 0xFEFF => true, // zero-width spaces and the byte order mark
            0xFFFE or 0xFFFF => true, // not characters at all
            >= 0x202A and <= 0x202E => true, // text direction: embeddings and overrides
            >= 0x2066 and <= 0x2069 => true, // text direction: isolates
            _ => Rune.IsControl(rune),
        };

    /// <summary>Hyphens, underscores and white space divide words. Other punctuation is dropped.</summary>
    private static string JoinWords(string text, string separator)
    {
        var joined = new StringBuilder(text.Length);
        var isAfterGap = false;
        foreach (var character in FoldCaseAndAccents(text))
        {
            if (char.IsLetterOrDigit(character))
            {
                if (isAfterGap && joined.Length > 0)
                    joined.Append(separator);
                joined.Append(character);
                isAfterGap = false;
            }
            else if (character is '-' or '_' || char.IsWhiteSpace(character))
            {
                isAfterGap = true;
            }
        }
        return joined.ToString();
    }
}
