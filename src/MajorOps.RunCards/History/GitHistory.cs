using MajorOps.RunCards.Catalogs;

namespace MajorOps.RunCards.History;

/// <summary>Reads the history of all cards.</summary>
/// <remarks>
/// It asks git itself, which is several times faster at this than libgit2 and reads every repository format.
/// </remarks>
internal sealed class GitHistory(CardRepository repository)
{
    private const string IgnoreFile = ".git-blame-ignore-revs";
    private const string CacheFile = "runcards-history.json";

    // SHA-1. A SHA-256 hash is longer.
    private const int FullHashLength = 40;
    private const int MinShortHashLength = 7;

    // A line of `git status --porcelain` is two status letters, a space and the path.
    private const int StatusLength = 2;
    private const int StatusPathStart = StatusLength + 1;

    private readonly GitCommand _git = new(repository.Root);
    private readonly string[] _agencyFolders = CardRepository
        .CardsFolders.Select(folder => folder + "/agencies")
        .ToArray();

    /// <summary>Reads in the background. It never fails: when history cannot be read, the result says why.</summary>
    public static Task<RepositoryHistory> Start(CardRepository repository, bool useCache) =>
        Parallelism.RunOnOwnThread(() => new GitHistory(repository).ReadOrExplain(useCache));

    private RepositoryHistory ReadOrExplain(bool useCache)
    {
        try
        {
            return Read(useCache);
        }
        catch (GitException error) when (error.Message.Contains("not a git repository", StringComparison.Ordinal))
        {
            return RepositoryHistory.Unreadable(
                "This folder is not in a git repository; 'git init' and a commit start one."
            );
        }
        catch (Exception error) when (error is GitException or IOException or UnauthorizedAccessException)
        {
            return RepositoryHistory.Unreadable(error.Message);
        }
    }

    private RepositoryHistory Read(bool useCache)
    {
        var checkout = ReadCheckoutInfo();
        var uncommitted = Parallelism.RunOnOwnThread(() => ListUncommittedFiles(checkout.Prefix));
        var files = ReadCommittedHistory(checkout, useCache);

        foreach (var file in uncommitted.GetAwaiter().GetResult())
        {
            var committedPath = file.RenamedFrom ?? file.Path;
            var history = files.GetValueOrDefault(committedPath, FileHistory.Unknown);
            files[file.Path] = history with { IsUncommitted = true };
        }

        return new RepositoryHistory(checkout.Head, files);
    }

    private CheckoutInfo ReadCheckoutInfo()
    {
        var output = _git.Run(
            "rev-parse",
            "--show-toplevel",
            "--show-prefix",
            "--git-path",
            "shallow",
            "--git-path",
            CacheFile,
            "--revs-only",
            "HEAD"
        );

        // One line for each question. With no commit yet, --revs-only prints nothing for HEAD.
        var lines = output.Split('\n');
        return new CheckoutInfo(
            TopLevel: lines[0],
            Prefix: lines[1],
            ShallowPath: Path.Combine(repository.Root, lines[2]),
            CachePath: Path.Combine(repository.Root, lines[3]),
            Head: lines[4].Length >= FullHashLength ? lines[4] : null
        );
    }

    private Dictionary<string, FileHistory> ReadCommittedHistory(CheckoutInfo checkout, bool useCache)
    {
        if (checkout.Head is not { } head)
            return [];

        var shallowCommits = ReadHashes(checkout.ShallowPath);
        var ignoredCommits = ReadHashes(
            Path.Join(checkout.TopLevel, IgnoreFile),
            Path.Join(repository.Root, IgnoreFile)
        );
        if (!useCache)
            return TraceCards(head, checkout.Prefix, ignoredCommits, shallowCommits);

        string[] keyParts = [head, checkout.Prefix, .. shallowCommits, "/", .. ignoredCommits];
        var cache = new HistoryCache(checkout.CachePath, key: string.Join(' ', keyParts));
        var cached = cache.Load();
        if (cached is not null)
            return cached;

        var files = TraceCards(head, checkout.Prefix, ignoredCommits, shallowCommits);
        cache.Save(files);
        return files;
    }

    private Dictionary<string, FileHistory> TraceCards(
        string head,
        string prefix,
        HashSet<string> ignoredCommits,
        HashSet<string> shallowCommits
    )
    {
        var cards = ListCommittedCards(head);
        var log = GitLog.Read(_git, head, cards.Count);
        var fullIgnoredCommits = ignoredCommits.SelectMany(ExpandHash).ToHashSet();
        var histories = Lineage.Trace(cards, log, fullIgnoredCommits, shallowCommits);

        // git's paths start at its own top level, and a catalog's at the card repository's root.
        return histories.ToDictionary(entry => entry.Key[prefix.Length..], entry => entry.Value);
    }

    private List<FileVersion> ListCommittedCards(string head)
    {
        string[] arguments = ["ls-tree", "-r", "-z", "--full-name", head, "--", .. _agencyFolders];
        var cards = new List<FileVersion>();
        foreach (var line in _git.StreamFields(arguments))
        {
            // "mode type blob", a tab, and the path.
            var parts = line.Split('\t', 2);
            var path = parts[1];
            if (!SiteMap.IsMarkdown(path))
                continue;

            var blob = parts[0].Split(' ')[2];
            cards.Add(new FileVersion(path, blob));
        }

        return cards;
    }

    // git wants full hashes in its ignore file, but people paste short ones.
    private string[] ExpandHash(string hash)
    {
        if (hash.Length >= FullHashLength)
            return [hash];

        return _git.Run("rev-parse", $"--disambiguate={hash}").Split('\n');
    }

    private List<UncommittedFile> ListUncommittedFiles(string prefix)
    {
        string[] arguments =
        [
            "status",
            "--porcelain",
            "-z",
            "--untracked-files=all",
            "--ignored",
            "--",
            .. _agencyFolders,
        ];

        var files = new List<UncommittedFile>();
        using var fields = _git.StreamFields(arguments).GetEnumerator();
        while (fields.MoveNext())
        {
            var line = fields.Current;
            var isRenameOrCopy = line.AsSpan(0, StatusLength).ContainsAny('R', 'C');
            var path = line[StatusPathStart..];

            // The old path of a rename or a copy is the next field.
            string? oldPath = null;
            if (isRenameOrCopy && fields.MoveNext())
                oldPath = fields.Current;

            if (path.StartsWith(prefix, StringComparison.Ordinal))
                files.Add(new UncommittedFile(path[prefix.Length..], oldPath?[prefix.Length..]));
        }

        return files;
    }

    /// <summary>The hashes in files that hold one a line, and may hold comments or be missing.</summary>
    private static HashSet<string> ReadHashes(params string[] paths)
    {
        var hashes = new HashSet<string>();
        foreach (var line in paths.Where(File.Exists).SelectMany(File.ReadLines))
        {
            var withoutComment = line.Split('#')[0];
            var hash = withoutComment.Trim().ToLowerInvariant();
            if (hash.Length >= MinShortHashLength && hash.All(char.IsAsciiHexDigit))
                hashes.Add(hash);
        }

        return hashes;
    }

    /// <summary>Where the card repository stands in its git checkout.</summary>
    /// <param name="TopLevel">The checkout's root folder.</param>
    /// <param name="Prefix">The way from there to the card repository's root.</param>
    /// <param name="ShallowPath">The file that lists the commits at which a shallow clone is cut off.</param>
    /// <param name="CachePath">The file of the <see cref="HistoryCache"/>.</param>
    /// <param name="Head">Null before the first commit.</param>
    private sealed record CheckoutInfo(
        string TopLevel,
        string Prefix,
        string ShallowPath,
        string CachePath,
        string? Head
    );

    /// <summary>A file that differs from the last commit, or is in none.</summary>
    private sealed record UncommittedFile(string Path, string? RenamedFrom);
}
