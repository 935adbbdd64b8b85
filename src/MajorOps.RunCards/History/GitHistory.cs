using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.History;

/// <summary>Reads the history of all cards. It asks git itself, which is several times faster at this than libgit2 and reads every repository format.</summary>
internal sealed class GitHistory(CardRepository repository)
{
    private const string IgnoreFile = ".git-blame-ignore-revs";

    private readonly GitCommand _git = new(repository.Root);
    private readonly string[] _folders = [.. CardRepository.CardsFolders.Select(folder => folder + "/agencies")];

    /// <summary>Never fails: when history cannot be read, the result says why.</summary>
    public static Task<RepositoryHistory> Start(CardRepository repository, bool useCache) =>
        Cores.InBackground(() =>
        {
            try
            {
                return new GitHistory(repository).Read(useCache);
            }
            catch (GitException e) when (e.Message.Contains("not a git repository", StringComparison.Ordinal))
            {
                return RepositoryHistory.Unreadable(
                    "This folder is not in a git repository; 'git init' and a commit start one."
                );
            }
            catch (Exception e) when (e is GitException or IOException or UnauthorizedAccessException)
            {
                return RepositoryHistory.Unreadable(e.Message);
            }
        });

    private RepositoryHistory Read(bool useCache)
    {
        // With no commit yet, --revs-only prints nothing for HEAD.
        var lines = _git.Text(
                "rev-parse",
                "--show-toplevel",
                "--show-prefix",
                "--git-path",
                "shallow",
                "--git-path",
                "runcards-history.json",
                "--revs-only",
                "HEAD"
            )
            .Split('\n');
        var (top, prefix, head) = (lines[0], lines[1], lines[4] is { Length: >= 40 } id ? id : null);
        var uncommitted = Cores.InBackground(() => Uncommitted(prefix));

        var files = new Dictionary<string, FileHistory>();
        if (head is not null)
        {
            var cutOff = Hashes(Path.Combine(repository.Root, lines[2]));
            var ignored = Hashes(Path.Join(top, IgnoreFile), Path.Join(repository.Root, IgnoreFile));
            var cache = new HistoryCache(
                Path.Combine(repository.Root, lines[3]),
                string.Join(' ', [head, prefix, .. cutOff, "/", .. ignored])
            );
            files = (useCache ? cache.Load() : null) ?? Trace(head, prefix, ignored, cutOff, useCache ? cache : null);
        }

        foreach (var (path, renamedFrom) in uncommitted.GetAwaiter().GetResult())
            files[path] = files.GetValueOrDefault(renamedFrom ?? path, FileHistory.Unknown) with
            {
                IsUncommitted = true,
            };
        return new RepositoryHistory(head, files);
    }

    private Dictionary<string, FileHistory> Trace(
        string head,
        string prefix,
        HashSet<string> ignored,
        HashSet<string> cutOff,
        HistoryCache? cache
    )
    {
        var current = _git.Fields(["ls-tree", "-r", "-z", "--full-name", head, "--", .. _folders])
            .Select(line => line.Split('\t', 2))
            .Where(line => SiteMap.IsMarkdown(line[1]))
            .Select(line => new FileVersion(line[1], line[0].Split(' ')[2]))
            .ToList();
        var files = Lineage
            .Trace(current, GitLog.Read(_git, head, current.Count), Expand(ignored), cutOff)
            .ToDictionary(file => file.Key[prefix.Length..], file => file.Value);
        cache?.Save(files);
        return files;
    }

    // git wants full hashes in its ignore file, but people paste short ones.
    private HashSet<string> Expand(HashSet<string> hashes) =>
        [
            .. hashes.SelectMany(hash =>
                hash.Length >= 40 ? [hash] : _git.Text("rev-parse", $"--disambiguate={hash}").Split('\n')
            ),
        ];

    private List<(string Path, string? RenamedFrom)> Uncommitted(string prefix)
    {
        var changes = new List<(string, string?)>();
        using var fields = _git.Fields([
                "status",
                "--porcelain",
                "-z",
                "--untracked-files=all",
                "--ignored",
                "--",
                .. _folders,
            ])
            .GetEnumerator();
        while (fields.MoveNext())
        {
            var line = fields.Current;
            var from = line.AsSpan(0, 2).ContainsAny('R', 'C') && fields.MoveNext() ? fields.Current : null;
            if (line[3..].StartsWith(prefix, StringComparison.Ordinal))
                changes.Add((line[(3 + prefix.Length)..], from?[prefix.Length..]));
        }
        return changes;
    }

    private static HashSet<string> Hashes(params string[] paths) =>
        [
            .. paths
                .Where(File.Exists)
                .SelectMany(File.ReadLines)
                .Select(line => line.Split('#')[0].Trim().ToLowerInvariant())
                .Where(hash => hash.Length >= 7 && hash.All(char.IsAsciiHexDigit)),
        ];
}
