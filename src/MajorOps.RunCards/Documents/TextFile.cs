using System.Buffers;
using System.Text;
using System.Text.Unicode;
using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Documents;

/// <summary>The one place where bytes become text, whichever editor saved them.</summary>
internal static class TextFile
{
    public const int MaxBytes = 1024 * 1024;

    /// <summary>The text with LF line ends, or null after a finding.</summary>
    public static string? Read(SourceFile file, FileFindings findings)
    {
        byte[] bytes;
        try
        {
            using var stream = file.Open();
            if (stream.Length > MaxBytes)
            {
                findings.Add(
                    Rule.TooLarge,
                    Position.Start,
                    "The file is too large: the limit is 1 MB. Move the detail to a runbook and link to it."
                );
                return null;
            }
            bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            findings.Add(Rule.UnreadableFile, Position.Start, $"The file cannot be read. {e.Message}");
            return null;
        }

        var text = Decode(bytes, findings);
        if (text is null)
            return null;
        if (text.Contains('\0'))
        {
            findings.Add(
                Rule.UnreadableFile,
                Position.Start,
                "The file holds binary data, not text. Save it as plain text in UTF-8."
            );
            return null;
        }

        // DOS tools end a file with Ctrl-Z, and tools that add a BOM may add a second one.
        text = text.TrimStart('\uFEFF').TrimEnd('\x1A').Replace("\r\n", "\n").Replace('\r', '\n');
        return HasConflict(text, findings) ? null : text;
    }

    private static string? Decode(ReadOnlySpan<byte> bytes, FileFindings findings)
    {
        if (WideEncoding(bytes) is { } wide)
        {
            try
            {
                return wide.GetString(bytes);
            }
            catch (DecoderFallbackException)
            {
                findings.Add(
                    Rule.UnreadableFile,
                    Position.Start,
                    $"The file looks like {wide.WebName.ToUpperInvariant()}, but is cut short or damaged. Save it again as UTF-8."
                );
                return null;
            }
        }

        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);

        var (firstBad, good, bad) = SurveyUtf8(bytes);
        var position = PositionAfter(
            Encoding.UTF8.GetString(bytes[..firstBad]).Replace("\r\n", "\n").Replace('\r', '\n')
        );
        if (good >= bad)
        {
            findings.Add(
                Rule.UnreadableFile,
                position,
                "The file is UTF-8, but this character is in another encoding. Type it again and save the file as UTF-8."
            );
            return null;
        }
        findings.Add(
            Rule.LegacyEncoding,
            position,
            "The file is not UTF-8, so its encoding was taken to be Windows-1252. Check this character, then save the file as UTF-8."
        );
        return CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes);
    }

    // Without a BOM, the zero half of the first characters gives UTF-16 away.
    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(
                bigEndian: false,
                byteOrderMark: false,
                throwOnInvalidCharacters: true
            ),
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(
                bigEndian: true,
                byteOrderMark: false,
                throwOnInvalidCharacters: true
            ),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => new UnicodeEncoding(
                bigEndian: false,
                byteOrderMark: false,
                throwOnInvalidBytes: true
            ),
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => new UnicodeEncoding(
                bigEndian: true,
                byteOrderMark: false,
                throwOnInvalidBytes: true
            ),
            _ => null,
        };

    private static (int FirstBad, int Good, int Bad) SurveyUtf8(ReadOnlySpan<byte> bytes)
    {
        var (firstBad, good, bad) = (0, 0, 0);
        for (var at = 0; at < bytes.Length; )
        {
            if (Rune.DecodeFromUtf8(bytes[at..], out _, out var length) != OperationStatus.Done)
                firstBad = bad++ == 0 ? at : firstBad;
            else if (length > 1)
                good++;
            at += length;
        }
        return (firstBad, good, bad);
    }

    private static bool HasConflict(string text, FileFindings findings)
    {
        foreach (var marker in (ReadOnlySpan<string>)["<<<<<<<", ">>>>>>> "])
        {
            for (
                var at = text.IndexOf(marker, StringComparison.Ordinal);
                at >= 0;
                at = text.IndexOf(marker, at + 1, StringComparison.Ordinal)
            )
            {
                // A marker inside a code fence is an example.
                if ((at > 0 && text[at - 1] != '\n') || text.AsSpan(0, at).Count("\n```") % 2 == 1)
                    continue;
                findings.Add(
                    Rule.MergeConflict,
                    PositionAfter(text.AsSpan(0, at)),
                    "Merge conflict markers were left here. Keep the right lines, then delete the <<<<<<<, ======= and >>>>>>> lines."
                );
                return true;
            }
        }
        return false;
    }

    public static Position PositionAfter(ReadOnlySpan<char> text) =>
        new(text.Count('\n') + 1, text.Length - text.LastIndexOf('\n'));
}
