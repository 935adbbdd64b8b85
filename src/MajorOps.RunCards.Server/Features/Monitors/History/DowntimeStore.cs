namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The SQL for downtimes.</summary>
internal sealed class DowntimeStore(Session db)
{
    /// <summary>Those that touch the period, newest first.</summary>
    public async Task<Listing<Downtime>> List(string monitorId, Period period, PageRequest page)
    {
        var rows = await db.All<Downtime>(
            """
            SELECT * FROM downtimes
            WHERE monitor_id = @monitorId
              AND started_at <= @To
              AND (ended_at IS NULL OR ended_at >= @From)
              AND (@before = '' OR id < @before)
            ORDER BY id DESC
            LIMIT @rows
            """,
            new
            {
                monitorId,
                period.From,
                period.To,
                before = page.AfterKey(),
                rows = page.RowsToFetch(),
            }
        );
        return page.ToListing(rows, downtime => downtime.Id);
    }

    public Task Add(Downtime downtime) => db.Insert("downtimes", downtime);

    public Task End(string monitorId, DateTimeOffset at) =>
        db.Run(
            "UPDATE downtimes SET ended_at = @at WHERE monitor_id = @monitorId AND ended_at IS NULL",
            new { monitorId, at }
        );
}
