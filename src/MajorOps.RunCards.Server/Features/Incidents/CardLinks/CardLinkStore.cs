namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>The SQL for the cards that incidents used.</summary>
internal sealed class CardLinkStore(Session db)
{
    /// <summary>
    /// Joins a link, as <c>l</c>, to its run card <c>c</c> and to the agency <c>a</c> that the card belongs to now.
    /// </summary>
    public const string WithCard = """
        incident_runcards l
        LEFT JOIN runcards c ON c.id = l.runcard_id
        JOIN agencies a ON a.id = COALESCE(c.agency_id, l.agency_id)
        """;

    private const string Select = $"""
        SELECT l.id, l.incident_id, l.tier, a.slug AS agency, a.id AS agency_id, l.runcard_id,
          COALESCE(c.title, a.name) AS title, l.version, l.commit_id AS "commit", l.notes, l.linked_by, l.linked_at,
          l.system_name AS "system"
        FROM {WithCard}
        """;

    /// <summary>By the id of the link, or that of its card or agency.</summary>
    public Task<CardLink?> Find(string incidentId, string id) =>
        db.One<CardLink>(
            $"{Select} WHERE l.incident_id = @incidentId AND (l.id = @id OR l.card_key = @id)",
            new { incidentId, id }
        );

    public async Task<Listing<CardLink>> List(string incidentId, PageRequest page)
    {
        var rows = await db.All<CardLink>(
            $"""
            {Select}
            WHERE l.incident_id = @incidentId AND l.id > @after
            ORDER BY l.id
            LIMIT @rows
            """,
            new
            {
                incidentId,
                after = page.AfterKey(),
                rows = page.RowsToFetch(),
            }
        );
        return page.ToListing(rows, link => link.Id);
    }

    /// <summary>A card's key is its id, or for a Tier 1 card its agency's.</summary>
    public Task<List<string>> ListUnresolvedIncidentIds(string cardKey) =>
        db.All<string>(
            """
            SELECT i.id
            FROM incidents i
            JOIN incident_runcards l ON l.incident_id = i.id AND l.card_key = @cardKey
            WHERE i.resolved_at IS NULL
            """,
            new { cardKey }
        );

    public Task Add(string incidentId, CardPin pin, string? notes, string linkedBy) =>
        db.Run(
            """
            INSERT INTO incident_runcards (
              id, incident_id, card_key, tier, agency_id, runcard_id,
              version, commit_id, pinned_card, system_name, notes, linked_by, linked_at)
            VALUES (
              @id, @incidentId, @CardKey, @Tier, @AgencyId, @RunCardId,
              @Version, @Commit, @Content, @System, @notes, @linkedBy, @Now)
            """,
            new
            {
                id = db.NewId(),
                incidentId,
                pin.CardKey,
                pin.Tier,
                pin.AgencyId,
                pin.RunCardId,
                pin.Version,
                pin.Commit,
                pin.Content,
                pin.System,
                notes,
                linkedBy,
                db.Now,
            }
        );

    /// <summary>The newest unresolved incident that uses a card. An agency counts as used with any of its cards.</summary>
    public Task<string?> FindUnresolvedIncidentId(string cardOrAgencyId) =>
        db.One<string>(
            """
            SELECT i.id
            FROM incidents i
            JOIN incident_runcards l ON l.incident_id = i.id
            WHERE i.resolved_at IS NULL AND (l.card_key = @cardOrAgencyId OR l.agency_id = @cardOrAgencyId)
            ORDER BY i.number DESC
            LIMIT 1
            """,
            new { cardOrAgencyId }
        );

    public Task SaveSystem(string id, string system) =>
        db.Run("UPDATE incident_runcards SET system_name = @system WHERE id = @id", new { system, id });

    public Task SaveNotes(string id, string notes) =>
        db.Run("UPDATE incident_runcards SET notes = @notes WHERE id = @id", new { notes, id });
}
