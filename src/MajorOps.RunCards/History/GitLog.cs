using System.Globalization;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.History;

/// <summary>A file as it stood at some commit.</summary>
internal sealed record FileVersion(string Path, string Blob);

/// <summary>One file in one commit: what it became, and what it was in each parent that had it.</summary>
internal sealed record LogEntry(Change Change, FileVersion After, IReadOnlyList<FileVersion> Before);

/// <summary>Streams every file change of a repository, children before parents.</summary>
internal static class GitLog
{
    public static IEnumerable<LogEntry> Read(GitCommand git, string head, int cards)
    {
        // git would fill 96 MB with folder listings that it never reads again, which takes longer than the log.
        var cache = $"core.deltaBaseCacheLimit={Math.Clamp(cards / 250, 8, 96)}m";

        // `-c` lists a file in a merge only when it differs from every parent: when the merge itself changed it.
        using var fields = git.Fields(
                "-c",
                cache,
                "log",
                "--date-order",
                "--raw",
                "-z",
                "--no-abbrev",
                "--root",
                "-M",
                "-c",
                "--combined-all-paths",
                "--no-relative",
                "--no-color",
                "--encoding=UTF-8",
                "--format=%H%n%at%n%ct%n%aN%n%s%n%b",
                head,
                "--"
            )
            .GetEnumerator();
        Change? commit = null;
        while (fields.MoveNext())
        {
            var field = fields.Current.TrimStart('\n');
            if (field.Length == 0)
                continue;
            if (field[0] != ':')
            {
                commit = Header(field.Split('\n', 6));
                continue;
            }

            // ":mode mode blob blob status", with one more colon, mode and blob for each further parent.
            var parents = field.AsSpan().IndexOfAnyExcept(':');
            var columns = field.Split(' ');
            var paths = new string[
                parents > 1 ? parents + 1
                : columns[^1][0] is 'R' or 'C' ? 2
                : 1
            ];
            for (var i = 0; i < paths.Length && fields.MoveNext(); i++)
                paths[i] = fields.Current;

            var before = new List<FileVersion>(parents);
            for (var parent = 0; parent < parents; parent++)
            {
                if (columns[parents + 1 + parent] is var blob && blob.AsSpan().ContainsAnyExcept('0'))
                    before.Add(new(paths[parent], blob));
            }
            yield return new LogEntry(commit! with { Blob = columns[^2] }, new(paths[^1], columns[^2]), before);
        }
    }

    private static Change Header(string[] lines) =>
        new(
            lines[0],
            DateTimeOffset.FromUnixTimeSeconds(Math.Min(Seconds(lines[1]), Seconds(lines[2]))),
            Words.OneLine(lines[3]),
            Words.OneLine(lines[4]),
            "",
            Incidents(lines[5])
        );

    // Any line of the message counts, because a squash merge moves trailers into the middle.
    private static string Incidents(string body) =>
        body.Length == 0
            ? ""
            : string.Join(
                ' ',
                body.Split('\n')
                    .Where(line => line.TrimStart().StartsWith("Incident:", StringComparison.OrdinalIgnoreCase))
                    .SelectMany(line =>
                        line[(line.IndexOf(':') + 1)..]
                            .ToUpperInvariant()
                            .Split([' ', ',', ';', '.', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries)
                    )
            );

    // A date that cannot be read is put in the far future, where it does not count.
    private static long Seconds(string text) =>
        Math.Min(
            long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds)
                ? seconds
                : long.MaxValue,
            DateTimeOffset.MaxValue.ToUnixTimeSeconds()
        );
}
