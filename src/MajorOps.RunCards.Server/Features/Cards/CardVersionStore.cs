using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>The table of every version of every Tier 2 and 3 card.</summary>
internal sealed class CardVersionStore(Session db)
{
    private const int RecentEditsPerCard = 5;

    public Task<CardVersion?> Find(string cardId, int version) =>
        db.One<CardVersion>(
            "SELECT * FROM runcard_versions WHERE runcard_id = @cardId AND version = @version",
            new { cardId, version }
        );

    /// <summary>Newest first.</summary>
    public async Task<Listing<CardVersion>> List(string cardId, PageRequest page)
    {
        var rows = await db.All<CardVersion>(
            """
            SELECT * FROM runcard_versions
            WHERE runcard_id = @cardId AND version < @below
            ORDER BY version DESC
            LIMIT @rows
            """,
            new
            {
                cardId,
                below = page.BelowNumber(),
                rows = page.RowsToFetch(),
            }
        );
        return page.ToListing(rows, version => version.Version);
    }

    /// <summary>The last few edits of each card that is on the site.</summary>
    public Task<List<CardEdit>> ListRecentEdits() =>
        db.All<CardEdit>(
            $"""
            SELECT v.runcard_id, v.version, v.changed_by, v.changed_at, v.change_reason
            FROM runcards c
            JOIN runcard_versions v ON v.runcard_id = c.id AND v.version > c.version - {RecentEditsPerCard}
            WHERE c.status IN ('active', 'stale')
            ORDER BY c.id, v.version
            """
        );

    public Task Add(RunCard card, SaveSource source, string actor, string? reason) =>
        db.Run(
            """
            INSERT INTO runcard_versions (
              id, runcard_id, version, agency, title, status, owner_team, owner_email,
              parent_id, content, source, changed_by, changed_at, change_reason)
            VALUES (
              @id, @cardId, @Version, @Agency, @Title, @status, @OwnerTeam, @OwnerEmail,
              @ParentId, @Content, @source, @actor, @Now, @reason)
            """,
            new
            {
                id = db.NewId(),
                cardId = card.Id,
                card.Version,
                card.Agency,
                card.Title,
                status = card.Status.ToLowerName(),
                card.OwnerTeam,
                card.OwnerEmail,
                card.ParentId,
                card.Content,
                source = source.ToLowerName(),
                actor,
                db.Now,
                reason,
            }
        );
}
