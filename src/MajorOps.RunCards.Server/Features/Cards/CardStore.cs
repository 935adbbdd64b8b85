using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Cards;

/// <summary>The table of Tier 2 and 3 cards, each at its newest version.</summary>
internal sealed class CardStore(Session db)
{
    private const string SelectCards = """
        SELECT c.*, a.slug AS agency, t.name AS owner_team
        FROM runcards c
        JOIN agencies a ON a.id = c.agency_id
        LEFT JOIN teams t ON t.id = c.owner_team_id
        """;

    private const string IsOld = "(updated_at < @freshFrom AND COALESCE(confirmed_at, 0) < @freshFrom)";

    public Task<RunCard?> Find(string id) =>
        db.One<RunCard>($"{SelectCards} WHERE c.id = @id", new { id = id.ToUpperInvariant() });

    /// <summary>Passes over archived cards.</summary>
    public Task<RunCard?> FindByTitle(string agencyId, int tier, string title) =>
        db.One<RunCard>(
            $"""
            {SelectCards}
            WHERE c.agency_id = @agencyId AND c.tier = @tier AND c.title_key = @key AND c.status <> 'archived'
            """,
            new
            {
                agencyId,
                tier,
                key = NameKey.For(title),
            }
        );

    public Task<bool> HasChildren(string id) =>
        db.One<bool>(
            "SELECT EXISTS (SELECT 1 FROM runcards WHERE parent_id = @id AND status <> 'archived')",
            new { id }
        );

    /// <summary>The cards that are on the site.</summary>
    public Task<List<RunCard>> ListLive() =>
        db.All<RunCard>($"{SelectCards} WHERE c.status IN ('active', 'stale') ORDER BY c.id");

    public Task<List<RunCard>> ListLiveTier2(string agencyId) =>
        db.All<RunCard>(
            $"{SelectCards} WHERE c.agency_id = @agencyId AND c.tier = 2 AND c.status IN ('active', 'stale')",
            new { agencyId }
        );

    public Task<List<RunCard>> ListPossibleParents() =>
        db.All<RunCard>($"{SelectCards} WHERE c.tier = 2 AND c.status <> 'archived' ORDER BY a.slug, c.title_key");

    public async Task<Listing<RunCard>> List(CardFilter filter, PageRequest page)
    {
        var conditions = string.Join(" AND ", ConditionsFor(filter));
        var rows = await db.All<RunCard>(
            $"""
            {SelectCards}
            WHERE c.id > @after AND {conditions}
            ORDER BY c.id
            LIMIT @rows
            """,
            new
            {
                after = page.AfterKey(),
                rows = page.RowsToFetch(),
                filter.Tier,
                filter.Agency,
                slug = filter.Agency?.ToLowerInvariant(),
                teamKey = NameKey.For(filter.OwnerTeam ?? ""),
                pattern = CardSearchText.ToLikePattern(filter.Words ?? ""),
                filter.Member,
                status = filter.Status?.ToLowerName(),
            }
        );
        return page.ToListing(rows, card => card.Id);
    }

    /// <summary>Always goes with <see cref="CardVersionStore.Add"/>.</summary>
    public Task Save(RunCard card) =>
        db.Run(
            """
            INSERT INTO runcards (
              id, tier, agency_id, title, title_key, search_text, status,
              owner_team_id, owner_email, parent_id,
              content, version, pushed_version, created_by, created_at, updated_at)
            VALUES (
              @Id, @Tier, @AgencyId, @Title, @titleKey, @searchText, @status,
              (SELECT id FROM teams WHERE name_key = @teamKey), @OwnerEmail, @ParentId,
              @Content, @Version, @PushedVersion, @CreatedBy, @CreatedAt, @UpdatedAt)
            ON CONFLICT (id) DO UPDATE SET
              agency_id = excluded.agency_id,
              title = excluded.title,
              title_key = excluded.title_key,
              search_text = excluded.search_text,
              status = excluded.status,
              owner_team_id = excluded.owner_team_id,
              owner_email = excluded.owner_email,
              parent_id = excluded.parent_id,
              content = excluded.content,
              version = excluded.version,
              pushed_version = excluded.pushed_version,
              updated_at = excluded.updated_at
            """,
            ToParameters(card)
        );

    /// <summary>Writes what can change without a new version.</summary>
    public Task SaveUnversionedFields(RunCard card) =>
        db.Run(
            """
            UPDATE runcards
            SET status = @status, confirmed_at = @ConfirmedAt, pushed_version = @PushedVersion
            WHERE id = @Id
            """,
            new
            {
                status = card.Status.ToLowerName(),
                card.ConfirmedAt,
                card.PushedVersion,
                card.Id,
            }
        );

    /// <summary>Counts one more incident that used the card.</summary>
    public Task MarkUsed(string id) =>
        db.Run(
            "UPDATE runcards SET last_used_at = @Now, incident_count = incident_count + 1 WHERE id = @id",
            new { db.Now, id }
        );

    /// <summary>Marks the active cards last saved or confirmed before an instant, and returns their ids.</summary>
    public Task<List<string>> MarkOldAsStale(DateTimeOffset freshFrom) =>
        db.All<string>(
            $"UPDATE runcards SET status = 'stale' WHERE status = 'active' AND {IsOld} RETURNING id",
            new { freshFrom }
        );

    /// <summary>Marks the stale cards saved or confirmed since an instant, and returns their ids.</summary>
    public Task<List<string>> MarkFreshAsActive(DateTimeOffset freshFrom) =>
        db.All<string>(
            $"UPDATE runcards SET status = 'active' WHERE status = 'stale' AND NOT {IsOld} RETURNING id",
            new { freshFrom }
        );

    private static IEnumerable<string> ConditionsFor(CardFilter filter)
    {
        if (filter.Tier is not null)
            yield return "c.tier = @Tier";
        if (!string.IsNullOrEmpty(filter.Agency))
            yield return "(a.slug = @slug OR a.id = @Agency)";
        if (!string.IsNullOrEmpty(filter.OwnerTeam))
            yield return "t.name_key = @teamKey";
        if (!string.IsNullOrEmpty(filter.Words))
            yield return "c.search_text LIKE @pattern ESCAPE '!'";
        if (!string.IsNullOrEmpty(filter.Member))
            yield return "c.owner_team_id IN (SELECT team_id FROM team_members WHERE email = @Member)";

        yield return filter.Status is null ? "c.status <> 'archived'" : "c.status = @status";
    }

    private static object ToParameters(RunCard card) =>
        new
        {
            card.Id,
            card.Tier,
            card.AgencyId,
            card.Title,
            titleKey = NameKey.For(card.Title),
            searchText = CardSearchText.For(card),
            status = card.Status.ToLowerName(),
            teamKey = NameKey.For(card.OwnerTeam ?? ""),
            card.OwnerEmail,
            card.ParentId,
            card.Content,
            card.Version,
            card.PushedVersion,
            card.CreatedBy,
            card.CreatedAt,
            card.UpdatedAt,
        };
}
