using System.Globalization;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.History;

/// <summary>A file as it stood at some commit.</summary>
internal sealed record FileVersion(string Path, string Blob);

/// <summary>One file in one commit: what it became, and what it was in each parent that had it.</summary>
internal sealed record GitLogEntry(FileCommit Commit, FileVersion After, IReadOnlyList<FileVersion> Before);

/// <summary>Streams every file change of a repository, children before parents.</summary>
internal static class GitLog
{
    // A line each: hash, author date, committer date, author and subject. The body follows.
    private const string HeaderFormat = "%H%n%at%n%ct%n%aN%n%s%n%b";
    private const int HeaderParts = 6;

    private const string IncidentTrailer = "Incident:";

    private const int CardsPerCacheMegabyte = 250;
    private const int MinCacheMegabytes = 8;
    private const int MaxCacheMegabytes = 96;

    private static readonly char[] IncidentKeySeparators = [' ', ',', ';', '.', '\t', '\r'];

    public static IEnumerable<GitLogEntry> Read(GitCommand git, string head, int cardCount)
    {
        using var fields = git.StreamFields(BuildArguments(head, cardCount)).GetEnumerator();
        FileCommit? commit = null;
        while (fields.MoveNext())
        {
            var field = fields.Current.TrimStart('\n');
            if (field.Length == 0)
                continue;

            var isFileChange = field[0] == ':';
            if (isFileChange)
                yield return ReadFileChange(commit!, field, fields);
            else
                commit = ParseHeader(field);
        }
    }

    private static string[] BuildArguments(string head, int cardCount)
    {
        // git would fill 96 MB with folder listings that it never reads again, which takes longer than the log.
        var cacheMegabytes = Math.Clamp(cardCount / CardsPerCacheMegabyte, MinCacheMegabytes, MaxCacheMegabytes);

        return
        [
            "-c",
            $"core.deltaBaseCacheLimit={cacheMegabytes}m",
            "log",
            "--date-order",
            "--raw",
            "-z",
            "--no-abbrev",
            "--root",
            "-M",
            // Lists a file in a merge only when it differs from every parent: when the merge itself changed it.
            "-c",
            "--combined-all-paths",
            "--no-relative",
            "--no-color",
            "--encoding=UTF-8",
            $"--format={HeaderFormat}",
            head,
            "--",
        ];
    }

    /// <summary>Reads one line of <c>--raw</c> output, and its paths from the fields that follow it.</summary>
    /// <remarks>
    /// The line is ":mode mode blob blob status", with one more colon, mode and blob for each further parent.
    /// </remarks>
    private static GitLogEntry ReadFileChange(FileCommit commit, string line, IEnumerator<string> fields)
    {
        var parentCount = line.AsSpan().IndexOfAnyExcept(':');
        var columns = line.Split(' ');
        var newBlob = columns[^2];
        var status = columns[^1];

        var paths = new string[CountPaths(parentCount, status)];
        for (var i = 0; i < paths.Length && fields.MoveNext(); i++)
            paths[i] = fields.Current;

        var firstBlobColumn = parentCount + 1;
        var before = new List<FileVersion>(parentCount);
        for (var parent = 0; parent < parentCount; parent++)
        {
            // A parent that lacks the file has a blob of all zeros.
            var blob = columns[firstBlobColumn + parent];
            if (blob.AsSpan().ContainsAnyExcept('0'))
                before.Add(new FileVersion(paths[parent], blob));
        }

        var after = new FileVersion(paths[^1], newBlob);
        return new GitLogEntry(commit with { Blob = newBlob }, after, before);
    }

    private static int CountPaths(int parentCount, string status)
    {
        // A merge lists the path in each parent, and then its own.
        if (parentCount > 1)
            return parentCount + 1;

        var isRenameOrCopy = status[0] is 'R' or 'C';
        return isRenameOrCopy ? 2 : 1;
    }

    private static FileCommit ParseHeader(string header)
    {
        var parts = header.Split('\n', HeaderParts);
        var authoredAt = ParseUnixSeconds(parts[1]);
        var committedAt = ParseUnixSeconds(parts[2]);

        return new FileCommit(
            Id: parts[0],
            Date: DateTimeOffset.FromUnixTimeSeconds(Math.Min(authoredAt, committedAt)),
            Author: TextNormaliser.OneLine(parts[3]),
            Subject: TextNormaliser.OneLine(parts[4]),
            Blob: "",
            Incidents: ParseIncidentKeys(parts[5])
        );
    }

    // Any line of the message counts, because a squash merge moves trailers into the middle.
    private static string ParseIncidentKeys(string body)
    {
        if (body.Length == 0)
            return "";

        var keys = new List<string>();
        foreach (var line in body.Split('\n'))
        {
            var trimmed = line.TrimStart();
            if (!trimmed.StartsWith(IncidentTrailer, StringComparison.OrdinalIgnoreCase))
                continue;

            var value = trimmed[IncidentTrailer.Length..].ToUpperInvariant();
            keys.AddRange(value.Split(IncidentKeySeparators, StringSplitOptions.RemoveEmptyEntries));
        }

        return string.Join(' ', keys);
    }

    // A date that cannot be read is put in the far future, where it does not count.
    private static long ParseUnixSeconds(string text)
    {
        var farFuture = DateTimeOffset.MaxValue.ToUnixTimeSeconds();
        if (!long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds))
            return farFuture;

        return Math.Min(seconds, farFuture);
    }
}
