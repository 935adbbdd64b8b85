namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The SQL for single checks.</summary>
internal sealed class CheckStore(Session db)
{
    private const string InPeriod = "monitor_id = @monitorId AND checked_at >= @From AND checked_at <= @To";

    public Task<Check?> Find(string id) =>
        db.One<Check>("SELECT * FROM checks WHERE id = @id", new { id = id.ToUpperInvariant() });

    /// <summary>Newest first.</summary>
    public async Task<Listing<Check>> List(string monitorId, Period period, PageRequest page)
    {
        var before = page.AfterTime() ?? new TimeKey(long.MaxValue, "");
        var rows = await db.All<Check>(
            $"""
            SELECT * FROM checks
            WHERE {InPeriod} AND (checked_at, id) < (@Milliseconds, @Id)
            ORDER BY checked_at DESC, id DESC
            LIMIT @rows
            """,
            new
            {
                monitorId,
                period.From,
                period.To,
                before.Milliseconds,
                before.Id,
                rows = page.RowsToFetch(),
            }
        );
        return page.ToListing(rows, check => TimeKey.Format(check.CheckedAt, check.Id!));
    }

    /// <summary>Newest first.</summary>
    public async Task<IReadOnlyList<Check>> ListLatest(string monitorId, int count)
    {
        var allTime = new Period(DateTimeOffset.UnixEpoch, DateTimeOffset.MaxValue);
        var latest = await List(monitorId, allTime, PageRequest.First(count));
        return latest.Items;
    }

    /// <summary>Oldest first, with only the columns that a summary needs.</summary>
    public Task<List<Check>> ListForSummary(string monitorId, Period period) =>
        db.All<Check>(
            $"""
            SELECT monitor_id, checked_at, status, response_time, status_code, error_message
            FROM checks
            WHERE {InPeriod}
            ORDER BY checked_at
            """,
            new
            {
                monitorId,
                period.From,
                period.To,
            }
        );

    public Task<List<Check>> ListBefore(string monitorId, DateTimeOffset before) =>
        db.All<Check>(
            "SELECT * FROM checks WHERE monitor_id = @monitorId AND checked_at < @before ORDER BY checked_at",
            new { monitorId, before }
        );

    /// <summary>Of the newest checks that were up.</summary>
    public Task<List<int>> ListResponseTimes(string monitorId, int count) =>
        db.All<int>(
            """
            SELECT response_time
            FROM checks
            WHERE monitor_id = @monitorId AND status = 'up' AND response_time IS NOT NULL
            ORDER BY checked_at DESC
            LIMIT @count
            """,
            new { monitorId, count }
        );

    public Task SaveAll(IEnumerable<Check> checks) => db.UpsertAll("checks", checks);

    public Task DeleteBefore(string monitorId, DateTimeOffset before) =>
        db.Run("DELETE FROM checks WHERE monitor_id = @monitorId AND checked_at < @before", new { monitorId, before });
}
