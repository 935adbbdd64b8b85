namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>The SQL for alerts.</summary>
internal sealed class AlertStore(Session db)
{
    private const string WorstFirst =
        "CASE severity WHEN 'critical' THEN 0 WHEN 'high' THEN 1 WHEN 'medium' THEN 2 ELSE 3 END";

    public Task<StoredAlert?> Find(string id) =>
        db.One<StoredAlert>("SELECT * FROM alerts WHERE id = @id", new { id = id.ToUpperInvariant() });

    public async Task<Dictionary<string, StoredAlert>> FindByKeys(string source, IEnumerable<string> keys)
    {
        var alerts = await db.All<StoredAlert>(
            $"""
            SELECT * FROM alerts
            WHERE source = @source AND "key" IN {db.Each("@keys")}
            """,
            new { source, keys = StoredJson.Write(keys) }
        );
        return alerts.ToDictionary(alert => alert.Key);
    }

    public async Task<Listing<StoredAlert>> List(AlertFilter filter, PageRequest page)
    {
        var inIncident = filter.IncidentId is null ? "" : "AND incident_id = @IncidentId";
        var onWatchList = filter.IsWatched ? "AND incident_id IS NULL AND status = 'open'" : "";
        var rows = await db.All<StoredAlert>(
            $"""
            SELECT * FROM alerts
            WHERE (@before = '' OR id < @before)
              AND (@Source IS NULL OR source = @Source)
              AND (@status IS NULL OR status = @status)
              {inIncident}
              {onWatchList}
            ORDER BY id DESC
            LIMIT @rows
            """,
            new
            {
                before = page.AfterKey(),
                filter.Source,
                status = filter.Status?.ToLowerName(),
                filter.IncidentId,
                rows = page.RowsToFetch(),
            }
        );
        return page.ToListing(rows, alert => alert.Id);
    }

    /// <summary>Looks only at the incident's first few hundred, so that a storm does not slow its page.</summary>
    public Task<List<StoredAlert>> ListWorst(string incidentId, int count) =>
        db.All<StoredAlert>(
            $"""
            SELECT * FROM (SELECT * FROM alerts WHERE incident_id = @incidentId ORDER BY status LIMIT 300) first
            ORDER BY status, {WorstFirst}, id
            LIMIT @count
            """,
            new { incidentId, count }
        );

    public Task<List<StoredAlert>> ListOpenInGroup(string source, string group, DateTimeOffset changedBy) =>
        db.All<StoredAlert>(
            """
            SELECT * FROM alerts
            WHERE source = @source AND "group" = @group AND status = 'open' AND changed_at <= @changedBy
            """,
            new
            {
                source,
                group,
                changedBy,
            }
        );

    public Task<List<StoredAlert>> ListWatchedInGroup(string source, string group) =>
        db.All<StoredAlert>(
            """
            SELECT * FROM alerts
            WHERE source = @source AND "group" = @group AND incident_id IS NULL AND status = 'open'
            """,
            new { source, group }
        );

    public async Task<AlertCount> Count(string incidentId)
    {
        var row = await db.One<CountRow>(
            """
            SELECT COUNT(CASE WHEN status = 'open' THEN 1 END) AS open_count, COUNT(*) AS all_count
            FROM alerts
            WHERE incident_id = @incidentId
            """,
            new { incidentId }
        );
        return new AlertCount(row!.OpenCount, row.AllCount);
    }

    public Task<bool> HasOpen(string incidentId) =>
        db.One<bool>(
            "SELECT EXISTS (SELECT 1 FROM alerts WHERE incident_id = @incidentId AND status = 'open')",
            new { incidentId }
        );

    public Task SaveAll(IEnumerable<StoredAlert> alerts) => db.UpsertAll("alerts", alerts);

    public Task ResolveAll(string incidentId) =>
        db.Run(
            """
            UPDATE alerts
            SET status = 'resolved', resolved_at = @Now, changed_at = @Now
            WHERE incident_id = @incidentId AND status = 'open'
            """,
            new { incidentId, db.Now }
        );

    private sealed record CountRow
    {
        public int OpenCount { get; init; }

        public int AllCount { get; init; }
    }
}
