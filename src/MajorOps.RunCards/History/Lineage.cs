namespace MajorOps.RunCards.History;

/// <summary>Traces every card back to its creation in one pass over the log.</summary>
/// <remarks>
/// It follows content, not names. So a rename is no change, and neither is an edit on a branch that the merge
/// threw away.
/// </remarks>
internal sealed class Lineage
{
    private readonly IReadOnlySet<string> _ignoredCommits;
    private readonly IReadOnlySet<string> _shallowCommits;
    private readonly Dictionary<string, CardTrace> _tracesByPath = [];

    // The versions whose commit the log has not reached yet, each with the cards that descend from it.
    private readonly Dictionary<FileVersion, List<CardTrace>> _pending = [];

    private Lineage(IReadOnlySet<string> ignoredCommits, IReadOnlySet<string> shallowCommits)
    {
        _ignoredCommits = ignoredCommits;
        _shallowCommits = shallowCommits;
    }

    /// <summary>The history of each card, by its path.</summary>
    public static Dictionary<string, FileHistory> Trace(
        IEnumerable<FileVersion> cards,
        IEnumerable<GitLogEntry> log,
        IReadOnlySet<string> ignoredCommits,
        IReadOnlySet<string> shallowCommits
    )
    {
        var lineage = new Lineage(ignoredCommits, shallowCommits);
        foreach (var card in cards)
            lineage.AddCard(card);

        lineage.FollowLog(log);
        return lineage._tracesByPath.ToDictionary(entry => entry.Key, entry => entry.Value.ToHistory());
    }

    private void AddCard(FileVersion card)
    {
        var trace = new CardTrace();
        _tracesByPath[card.Path] = trace;
        _pending[card] = [trace];
    }

    private void FollowLog(IEnumerable<GitLogEntry> log)
    {
        // Enumerating the log is what starts git.
        if (_pending.Count == 0)
            return;

        foreach (var entry in log)
        {
            if (_pending.Remove(entry.After, out var traces))
                FollowEntry(entry, traces);

            // In a large repository, most of the log is older than the first card.
            if (_pending.Count == 0)
                return;
        }
    }

    private void FollowEntry(GitLogEntry entry, List<CardTrace> traces)
    {
        var commit = entry.Commit;
        var sameContent = entry.Before.FirstOrDefault(version => version.Blob == entry.After.Blob);
        var countsAsChange = sameContent is null && !_ignoredCommits.Contains(commit.Id);

        // Where a shallow clone is cut off, every file looks new.
        var isCutOff = _shallowCommits.Contains(commit.Id);

        foreach (var trace in traces)
        {
            if (isCutOff)
                trace.IsCutOff = true;
            else if (countsAsChange)
                trace.Commits.Add(commit);
        }

        // When one parent already had this content, the others added nothing to it.
        var earlierVersions = sameContent is null ? entry.Before : [sameContent];
        foreach (var version in earlierVersions)
            AddPending(version, traces);
    }

    private void AddPending(FileVersion version, List<CardTrace> traces)
    {
        if (_pending.TryGetValue(version, out var otherTraces))
            _pending[version] = otherTraces.Union(traces).ToList();
        else
            _pending[version] = traces;
    }

    /// <summary>One card's history, while it is being collected.</summary>
    private sealed class CardTrace
    {
        public List<FileCommit> Commits { get; } = [];

        public bool IsCutOff { get; set; }

        public FileHistory ToHistory() => new(Commits, IsCutOff);
    }
}
