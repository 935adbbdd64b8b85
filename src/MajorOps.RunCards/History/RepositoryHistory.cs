namespace MajorOps.RunCards.History;

/// <summary>The past of every card.</summary>
/// <param name="Head">The commit that was read; null when there is none.</param>
/// <param name="Files">By path from the card repository's root.</param>
/// <param name="Problem">Why the history could not be read.</param>
internal sealed record RepositoryHistory(
    string? Head,
    IReadOnlyDictionary<string, FileHistory> Files,
    string? Problem = null
)
{
    /// <summary>For work that has no use for ages.</summary>
    public static Task<RepositoryHistory> Skipped { get; } = Task.FromResult(CreateEmpty());

    public static RepositoryHistory Unreadable(string problem) => CreateEmpty() with { Problem = problem };

    /// <summary>A file's history without the commits dated after <paramref name="now"/>.</summary>
    public FileHistory GetFileHistory(string path, DateTimeOffset now)
    {
        if (!Files.TryGetValue(path, out var history))
            return FileHistory.Unknown;

        var pastCommits = history.Commits.Where(commit => commit.Date <= now).ToList();
        return history with { Commits = pastCommits };
    }

    private static RepositoryHistory CreateEmpty() => new(Head: null, new Dictionary<string, FileHistory>());
}
