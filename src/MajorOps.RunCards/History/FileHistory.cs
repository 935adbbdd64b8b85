namespace MajorOps.RunCards.History;

/// <summary>One file's past.</summary>
/// <param name="Commits">Newest first.</param>
/// <param name="IsCutOff">A shallow clone hides what came before.</param>
/// <param name="IsUncommitted">The file differs from the last commit, or is in none.</param>
internal sealed record FileHistory(IReadOnlyList<FileCommit> Commits, bool IsCutOff = false, bool IsUncommitted = false)
{
    public static FileHistory Unknown { get; } = new([]);
}

/// <summary>A commit that changed a file's content.</summary>
/// <param name="Id">The commit's hash.</param>
/// <param name="Date">The earlier of its author and committer dates, so that a rebase refreshes no card.</param>
/// <param name="Author">The author's name.</param>
/// <param name="Subject">The first line of its message.</param>
/// <param name="Blob">The content that it left.</param>
/// <param name="Incidents">The keys in its <c>Incident:</c> trailers, split by spaces.</param>
internal sealed record FileCommit(
    string Id,
    DateTimeOffset Date,
    string Author,
    string Subject,
    string Blob,
    string Incidents = ""
);
