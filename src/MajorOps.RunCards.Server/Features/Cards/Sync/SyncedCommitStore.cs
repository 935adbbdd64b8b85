namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>How a commit relates to those that the agencies were synced from.</summary>
internal enum CommitPosition
{
    /// <summary>Neither synced from, nor an ancestor of one that was.</summary>
    Unknown,

    /// <summary>The newest that was synced from.</summary>
    Head,

    /// <summary>One before the newest.</summary>
    Behind,
}

/// <summary>The commits that the agencies were synced from, by which a checkout that is behind is known.</summary>
internal sealed class SyncedCommitStore(Session db)
{
    public async Task<CommitPosition> FindPosition(string commit)
    {
        var isHead = await db.One<bool?>("SELECT is_head FROM synced_commits WHERE id = @commit", new { commit });
        return isHead switch
        {
            null => CommitPosition.Unknown,
            true => CommitPosition.Head,
            false => CommitPosition.Behind,
        };
    }

    /// <summary>The ancestry starts with the new head.</summary>
    public async Task SaveHead(IReadOnlyList<string> ancestry, bool forgetOthers)
    {
        if (forgetOthers)
            await db.Run("DELETE FROM synced_commits");
        else
            await db.Run("UPDATE synced_commits SET is_head = FALSE WHERE is_head");

        var storedIds = await db.All<string>("SELECT id FROM synced_commits");
        var known = storedIds.ToHashSet();
        var newRows = ancestry
            .Where(id => !known.Contains(id))
            .Select(id => new { id, isHead = id == ancestry[0] })
            .ToList();
        await db.Run("INSERT INTO synced_commits (id, is_head) VALUES (@id, @isHead)", newRows);
    }
}
