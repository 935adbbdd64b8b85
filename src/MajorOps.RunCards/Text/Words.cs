using System.Globalization;
using System.Text;

namespace MajorOps.RunCards.Text;

/// <summary>Compares words the way people mean them: without case, accents or punctuation.</summary>
internal static class Words
{
    /// <summary>Lower case without accents. <c>site/scripts/lookup.js</c> does the same.</summary>
    public static string Fold(string text)
    {
        if (Ascii.IsValid(text))
            return text.ToLowerInvariant();

        var folded = new StringBuilder(text.Length);
        foreach (var c in Printable(text).Normalize(NormalizationForm.FormKD).ToLowerInvariant())
        {
            if (char.GetUnicodeCategory(c) == UnicodeCategory.NonSpacingMark)
                continue;
            _ = c switch
            {
                'ß' => folded.Append("ss"),
                'æ' => folded.Append("ae"),
                'œ' => folded.Append("oe"),
                'ø' => folded.Append('o'),
                'ł' => folded.Append('l'),
                'đ' => folded.Append('d'),
                'ı' => folded.Append('i'),
                'ς' => folded.Append('σ'),
                _ => folded.Append(c),
            };
        }
        return folded.ToString();
    }

    /// <summary>Letters and digits only, so that <c>short_description</c> equals <c>shortDescription</c>.</summary>
    public static string Squash(string text) => Join(text, "");

    /// <summary>Words joined by hyphens, for addresses and anchors. The slug of a slug is itself.</summary>
    public static string Slug(string text) => Join(text, "-");

    /// <summary>Drops control and invisible characters, which could hide text or drive a terminal.</summary>
    public static string Printable(string text)
    {
        if (
            Ascii.IsValid(text)
            && !text.AsSpan().ContainsAnyInRange('\0', '\b')
            && !text.AsSpan().ContainsAnyInRange('\v', '\x1F')
            && !text.Contains('\x7F')
        )
            return text;

        var kept = new StringBuilder(text.Length);
        Span<char> units = stackalloc char[2];
        foreach (var rune in text.EnumerateRunes())
        {
            var hidden =
                (Rune.IsControl(rune) && rune.Value is not ('\n' or '\t'))
                || rune.Value
                    is 0x200B
                        or 0x2060
                        or 0xFEFF
                        or 0xFFFE
                        or 0xFFFF
                        or (>= 0x202A and <= 0x202E)
                        or (>= 0x2066 and <= 0x2069);
            if (!hidden)
                kept.Append(units[..rune.EncodeToUtf16(units)]);
        }
        return kept.ToString();
    }

    public static string OneLine(string text) =>
        string.Join(' ', Printable(text).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static string Join(string text, string separator)
    {
        var joined = new StringBuilder(text.Length);
        var gap = false;
        foreach (var c in Fold(text))
        {
            if (char.IsLetterOrDigit(c))
            {
                joined.Append(gap && joined.Length > 0 ? separator : "").Append(c);
                gap = false;
            }
            else if (c is '-' or '_' || char.IsWhiteSpace(c))
            {
                gap = true;
            }
        }
        return joined.ToString();
    }
}
