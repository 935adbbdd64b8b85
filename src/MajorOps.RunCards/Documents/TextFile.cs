using MajorOps.RunCards.Findings;

namespace MajorOps.RunCards.Documents;

/// <summary>The one place where a file becomes text, whichever editor saved it.</summary>
internal static class TextFile
{
    public const int MaxBytes = 1024 * 1024;

    private const char ByteOrderMark = '\uFEFF';
    private const char ControlZ = '\x1A';

    /// <summary>The text with LF line ends, or null after a finding.</summary>
    public static string? Read(SourceFile file, FileFindings findings)
    {
        if (ReadBytes(file, findings) is not { } bytes)
            return null;
        if (TextDecoder.Decode(bytes, findings) is not { } decoded)
            return null;

        if (decoded.Contains('\0'))
        {
            findings.Add(
                Rule.UnreadableFile,
                Position.Start,
                "The file holds binary data, not text. Save it as plain text in UTF-8."
            );
            return null;
        }

        // DOS tools end a file with Ctrl-Z, and tools that add a BOM may add a second one.
        var trimmed = decoded.TrimStart(ByteOrderMark).TrimEnd(ControlZ);
        var text = NormaliseLineEnds(trimmed);

        var conflict = FindConflictMarker(text, "<<<<<<<") ?? FindConflictMarker(text, ">>>>>>> ");
        if (conflict is not null)
        {
            findings.Add(
                Rule.MergeConflict,
                conflict.Value,
                "Merge conflict markers were left here. "
                    + "Keep the right lines, then delete the <<<<<<<, ======= and >>>>>>> lines."
            );
            return null;
        }
        return text;
    }

    /// <summary>The position of the character that would follow the text.</summary>
    public static Position PositionAfter(ReadOnlySpan<char> text)
    {
        var line = text.Count('\n') + 1;
        var column = text.Length - text.LastIndexOf('\n');
        return new Position(line, column);
    }

    public static string NormaliseLineEnds(string text) => text.Replace("\r\n", "\n").Replace('\r', '\n');

    private static byte[]? ReadBytes(SourceFile file, FileFindings findings)
    {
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

            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            findings.Add(Rule.UnreadableFile, Position.Start, $"The file cannot be read. {exception.Message}");
            return null;
        }
    }

    private static Position? FindConflictMarker(string text, string marker)
    {
        var offset = text.IndexOf(marker, StringComparison.Ordinal);
        while (offset >= 0)
        {
            var textBefore = text.AsSpan(0, offset);
            var startsLine = textBefore.IsEmpty || textBefore[^1] == '\n';

            // A marker inside a code fence is an example.
            if (startsLine && !EndsInsideCodeFence(textBefore))
                return PositionAfter(textBefore);

            offset = text.IndexOf(marker, offset + 1, StringComparison.Ordinal);
        }
        return null;
    }

    private static bool EndsInsideCodeFence(ReadOnlySpan<char> text) => int.IsOddInteger(text.Count("\n```"));
}
