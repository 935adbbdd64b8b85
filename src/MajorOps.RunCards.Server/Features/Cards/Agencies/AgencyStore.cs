namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>The table of agencies.</summary>
internal sealed class AgencyStore(Session db)
{
    public Task<AgencyRow?> Find(string slugOrId) =>
        db.One<AgencyRow>(
            "SELECT * FROM agencies WHERE slug = @slug OR id = @id",
            new { slug = slugOrId.ToLowerInvariant(), id = slugOrId.ToUpperInvariant() }
        );

    /// <summary>In no order, and with those that were removed.</summary>
    public Task<List<AgencyRow>> ListAll() => db.All<AgencyRow>("SELECT * FROM agencies");

    public Task<List<string>> ListSlugs() =>
        db.All<string>("SELECT slug FROM agencies WHERE removed_at IS NULL ORDER BY slug");

    public async Task<Listing<AgencyRow>> List(PageRequest page, bool removed)
    {
        var rows = await db.All<AgencyRow>(
            """
            SELECT * FROM agencies
            WHERE slug > @after AND (removed_at IS NOT NULL) = @removed
            ORDER BY slug
            LIMIT @rows
            """,
            new
            {
                after = page.AfterKey(),
                removed,
                rows = page.RowsToFetch(),
            }
        );
        return page.ToListing(rows, agency => agency.Slug);
    }

    public Task Save(AgencyRow agency) =>
        db.Run(
            """
            INSERT INTO agencies (id, slug, name, stored, errors, created_at, confirmed_at, removed_at, is_stale)
            VALUES (@Id, @Slug, @Name, @Stored, @Errors, @CreatedAt, @ConfirmedAt, @RemovedAt, @IsStale)
            ON CONFLICT (id) DO UPDATE SET
              slug = excluded.slug,
              name = excluded.name,
              stored = excluded.stored,
              errors = excluded.errors,
              confirmed_at = excluded.confirmed_at,
              removed_at = excluded.removed_at,
              is_stale = excluded.is_stale
            """,
            agency
        );

    /// <summary>Slugs are unique, so agencies that swap theirs must let go before any is saved.</summary>
    public Task ReleaseOldSlugs(List<AgencyRow> changed) =>
        db.Run("UPDATE agencies SET slug = id WHERE id = @Id AND slug <> @Slug", changed);

    /// <summary>Counts one more incident that used the agency's card.</summary>
    public Task MarkUsed(string id) =>
        db.Run(
            "UPDATE agencies SET last_used_at = @Now, incident_count = incident_count + 1 WHERE id = @id",
            new { db.Now, id }
        );

    /// <summary>Returns false, and changes nothing, if the agency was synced or confirmed since it was read.</summary>
    public async Task<bool> TrySetStale(AgencyRow asRead, bool isStale)
    {
        var changedRows = await db.Run(
            """
            UPDATE agencies SET is_stale = @isStale
            WHERE id = @Id
              AND is_stale <> @isStale
              AND stored = @Stored
              AND COALESCE(confirmed_at, 0) = @confirmedAt
            """,
            new
            {
                isStale,
                asRead.Id,
                asRead.Stored,
                confirmedAt = asRead.ConfirmedAt ?? DateTimeOffset.UnixEpoch,
            }
        );
        return changedRows > 0;
    }

    public Task SaveScores(IReadOnlyDictionary<string, int> scoresByAgencyId) =>
        db.Run(
            "UPDATE agencies SET irs_score = @score WHERE id = @id AND COALESCE(irs_score, -1) <> @score",
            scoresByAgencyId.Select(entry => new { id = entry.Key, score = entry.Value }).ToList()
        );
}
