namespace MajorOps.RunCards.History;

/// <summary>
/// Traces every card back to its creation in one pass over the log. It follows content, not names: so a rename
/// is no change, and neither is an edit on a branch that the merge threw away.
/// </summary>
internal static class Lineage
{
    public static Dictionary<string, FileHistory> Trace(
        IEnumerable<FileVersion> current,
        IEnumerable<LogEntry> log,
        IReadOnlySet<string> ignored,
        IReadOnlySet<string> cutOff
    )
    {
        var trails = new Dictionary<string, Trail>();
        var sought = new Dictionary<FileVersion, List<Trail>>();
        foreach (var version in current)
            sought[version] = [trails[version.Path] = new Trail()];

        foreach (var (change, after, before) in sought.Count == 0 ? [] : log)
        {
            if (!sought.Remove(after, out var found))
                continue;
            var unchanged = before.FirstOrDefault(version => version.Blob == after.Blob);
            foreach (var trail in found)
            {
                // Where a shallow clone is cut off, every file looks new.
                if (cutOff.Contains(change.Id))
                    trail.IsCutOff = true;
                else if (unchanged is null && !ignored.Contains(change.Id))
                    trail.Commits.Add(change);
            }
            foreach (var version in unchanged is null ? before : [unchanged])
                sought[version] = sought.TryGetValue(version, out var others) ? [.. others.Union(found)] : found;

            // In a large repository, most of the log is older than the first card.
            if (sought.Count == 0)
                break;
        }
        return trails.ToDictionary(
            trail => trail.Key,
            trail => new FileHistory(trail.Value.Commits, trail.Value.IsCutOff)
        );
    }

    private sealed class Trail
    {
        public List<Change> Commits { get; } = [];

        public bool IsCutOff { get; set; }
    }
}
