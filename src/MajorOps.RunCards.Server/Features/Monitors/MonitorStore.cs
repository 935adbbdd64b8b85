namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The SQL for monitors.</summary>
internal sealed class MonitorStore(Session db)
{
    public const string DownCountSql = "SELECT COUNT(*) FROM monitors WHERE status = 'active' AND last_status = 'down'";

    public Task<HealthMonitor?> Find(string id) =>
        db.One<HealthMonitor>("SELECT * FROM monitors WHERE id = @id", new { id = id.ToUpperInvariant() });

    public Task<HealthMonitor?> FindByHeartbeatHash(string hash) =>
        db.One<HealthMonitor>("SELECT * FROM monitors WHERE heartbeat_hash = @hash", new { hash });

    /// <summary>Those of them that there are.</summary>
    public async Task<Dictionary<string, HealthMonitor>> FindByIds(IEnumerable<string> ids)
    {
        var monitors = await db.All<HealthMonitor>(
            $"SELECT * FROM monitors WHERE id IN {db.Each("@ids")}",
            new { ids = StoredJson.Write(ids) }
        );
        return monitors.ToDictionary(monitor => monitor.Id);
    }

    public async Task<Listing<HealthMonitor>> List(MonitorFilter filter, PageRequest page)
    {
        var ofCard = filter.RunCardId is null ? "" : "AND run_card_id = @RunCardId";
        var rows = await db.All<HealthMonitor>(
            $"""
            SELECT * FROM monitors
            WHERE id > @after {ofCard}
              AND (@type IS NULL OR "type" = @type)
              AND (status = @status OR (@status IS NULL AND NOT (is_from_card AND is_paused_by_card)))
            ORDER BY id
            LIMIT @rows
            """,
            new
            {
                after = page.AfterKey(),
                filter.RunCardId,
                type = filter.Type?.ToLowerName(),
                status = filter.Status?.ToLowerName(),
                rows = page.RowsToFetch(),
            }
        );
        return page.ToListing(rows, monitor => monitor.Id);
    }

    public Task<List<HealthMonitor>> ListForCard(string runCardId) =>
        db.All<HealthMonitor>("SELECT * FROM monitors WHERE run_card_id = @runCardId ORDER BY id", new { runCardId });

    public Task<List<HealthMonitor>> ListForAllCards() =>
        db.All<HealthMonitor>("SELECT * FROM monitors WHERE run_card_id IS NOT NULL ORDER BY id");

    /// <summary>By their names and their cards' titles, those that are down first.</summary>
    public Task<List<HealthMonitor>> Search(string words) =>
        db.All<HealthMonitor>(
            """
            SELECT m.*
            FROM monitors m
            LEFT JOIN runcards c ON c.id = m.run_card_id
            WHERE LOWER(m.name || ' ' || COALESCE(c.title, '')) LIKE @pattern
            ORDER BY m.status,
              CASE m.last_status WHEN 'down' THEN 0 WHEN 'warning' THEN 1 WHEN 'up' THEN 2 ELSE 3 END,
              c.title_key, m.name
            LIMIT 200
            """,
            new { pattern = $"%{words.Trim().ToLowerInvariant().Replace('\\', '_')}%" }
        );

    public Task<int> Count() => db.One<int>("SELECT COUNT(*) FROM monitors");

    public Task<bool> HasPassive() =>
        db.One<bool>("SELECT EXISTS (SELECT 1 FROM monitors WHERE heartbeat_hash IS NOT NULL)");

    public Task<bool> HasDue(bool serverMayProbe) =>
        db.One<bool>($"SELECT EXISTS (SELECT 1 FROM monitors WHERE {IsDueSql(serverMayProbe)})", new { db.Now });

    public Task<List<HealthMonitor>> ListDue(bool serverMayProbe, int count) =>
        db.All<HealthMonitor>(
            $"SELECT * FROM monitors WHERE {IsDueSql(serverMayProbe)} ORDER BY next_check_at LIMIT @count",
            new { db.Now, count }
        );

    /// <summary>Those with locations whose last round began after an instant, given in Unix milliseconds.</summary>
    public Task<List<HealthMonitor>> ListWithRoundAfter(long since) =>
        db.All<HealthMonitor>(
            """
            SELECT * FROM monitors
            WHERE check_locations_enabled AND status = 'active' AND COALESCE(round_at, 0) > @since
            """,
            new { since }
        );

    /// <summary>The keys of open alerts that no monitor stands behind. A key starts with its monitor's id.</summary>
    public Task<List<string>> ListOrphanedAlertKeys() =>
        db.All<string>(
            $"""
            SELECT a."key"
            FROM alerts a
            LEFT JOIN monitors m ON m.id = SUBSTR(a."key", 1, 26)
            WHERE a.source = '{MonitorAlerter.SourceName}' AND a.status = 'open'
              AND NOT COALESCE(CASE WHEN a."key" = m.id THEN m.is_alerting ELSE m.is_warning END, FALSE)
            """
        );

    public Task Save(HealthMonitor monitor) => db.Upsert("monitors", monitor);

    public Task SaveAll(IEnumerable<HealthMonitor> monitors) => db.UpsertAll("monitors", monitors);

    /// <summary>Starts a round of each monitor, and sets when its next is due.</summary>
    public Task StartRounds(IEnumerable<HealthMonitor> monitors, Func<HealthMonitor, DateTimeOffset> nextCheckAt)
    {
        var now = db.Now.ToUnixTimeMilliseconds();
        return db.RunEach(
            "UPDATE monitors SET next_check_at = @next, round_at = @round WHERE id = @id",
            ["next", "round", "id"],
            monitors.Select(monitor => new object?[] { nextCheckAt(monitor).ToUnixTimeMilliseconds(), now, monitor.Id })
        );
    }

    /// <summary>Starts a round outside the schedule.</summary>
    public Task StartExtraRound(string id) =>
        db.Run("UPDATE monitors SET round_at = @Now WHERE id = @id", new { db.Now, id });

    public Task RecordHeartbeat(string id) =>
        db.Run("UPDATE monitors SET last_heartbeat_at = @Now WHERE id = @id", new { db.Now, id });

    public Task Delete(string id) => db.Run("DELETE FROM monitors WHERE id = @id", new { id });

    // When the server may contact nothing, thousands of cards' monitors need no turns.
    private static string IsDueSql(bool serverMayProbe) =>
        serverMayProbe
            ? "next_check_at <= @Now"
            : "next_check_at <= @Now AND (heartbeat_hash IS NOT NULL OR check_locations_enabled)";
}
