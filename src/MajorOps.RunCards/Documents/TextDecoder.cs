using System.Buffers;
using System.Text;
using System.Text.Unicode;
using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Documents;

/// <summary>Works out a file's encoding from its bytes: UTF-8, UTF-16, UTF-32 or Windows-1252.</summary>
internal static class TextDecoder
{
    private const int WindowsCodePage = 1252;

    /// <summary>The text, or null after a finding.</summary>
    public static string? Decode(ReadOnlySpan<byte> bytes, FileFindings findings)
    {
        if (DetectWideEncoding(bytes) is { } encoding)
            return DecodeWide(bytes, encoding, findings);
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);

        return DecodeInvalidUtf8(bytes, findings);
    }

    private static Encoding? DetectWideEncoding(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            // Byte order marks.
            [0xFF, 0xFE, 0, 0, ..] => CreateUtf32(bigEndian: false),
            [0, 0, 0xFE, 0xFF, ..] => CreateUtf32(bigEndian: true),
            [0xFF, 0xFE, ..] => CreateUtf16(bigEndian: false),
            [0xFE, 0xFF, ..] => CreateUtf16(bigEndian: true),

            // Without one, the zero half of the first characters gives UTF-16 away.
            [not 0, 0, not 0, 0, ..] => CreateUtf16(bigEndian: false),
            [0, not 0, 0, not 0, ..] => CreateUtf16(bigEndian: true),
            _ => null,
        };

    private static UTF32Encoding CreateUtf32(bool bigEndian) =>
        new(bigEndian, byteOrderMark: false, throwOnInvalidCharacters: true);

    private static UnicodeEncoding CreateUtf16(bool bigEndian) =>
        new(bigEndian, byteOrderMark: false, throwOnInvalidBytes: true);

    private static string? DecodeWide(ReadOnlySpan<byte> bytes, Encoding encoding, FileFindings findings)
    {
        try
        {
            return encoding.GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            var name = encoding.WebName.ToUpperInvariant();
            findings.Add(
                Rule.UnreadableFile,
                Position.Start,
                $"The file looks like {name}, but is cut short or damaged. Save it again as UTF-8."
            );
            return null;
        }
    }

    /// <summary>Refuses UTF-8 with a stray character, and reads anything else as Windows-1252.</summary>
    private static string? DecodeInvalidUtf8(ReadOnlySpan<byte> bytes, FileFindings findings)
    {
        var survey = SurveyUtf8(bytes);
        var validStart = Encoding.UTF8.GetString(bytes[..survey.FirstInvalidOffset]);
        var position = TextFile.PositionAfter(TextFile.NormaliseLineEnds(validStart));

        var isMostlyUtf8 = survey.ValidCount >= survey.InvalidCount;
        if (isMostlyUtf8)
        {
            findings.Add(
                Rule.UnreadableFile,
                position,
                "The file is UTF-8, but this character is in another encoding. "
                    + "Type it again and save the file as UTF-8."
            );
            return null;
        }

        findings.Add(
            Rule.LegacyEncoding,
            position,
            "The file is not UTF-8, so its encoding was taken to be Windows-1252. "
                + "Check this character, then save the file as UTF-8."
        );
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(WindowsCodePage)!;
        return encoding.GetString(bytes);
    }

    private static Utf8Survey SurveyUtf8(ReadOnlySpan<byte> bytes)
    {
        var firstInvalidOffset = 0;
        var validCount = 0;
        var invalidCount = 0;
        var offset = 0;
        while (offset < bytes.Length)
        {
            var status = Rune.DecodeFromUtf8(bytes[offset..], out _, out var length);
            if (status != OperationStatus.Done)
            {
                if (invalidCount == 0)
                    firstInvalidOffset = offset;
                invalidCount++;
            }
            else if (length > 1)
            {
                validCount++;
            }
            offset += length;
        }
        return new Utf8Survey(firstInvalidOffset, validCount, invalidCount);
    }

    /// <summary>How many of the characters beyond ASCII are valid UTF-8, and how many are not.</summary>
    private readonly record struct Utf8Survey(int FirstInvalidOffset, int ValidCount, int InvalidCount);
}
