namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The SQL for the buckets that old checks are summed into.</summary>
internal sealed class CheckBucketStore(Session db)
{
    private const string OfWidthAndBefore = "monitor_id = @monitorId AND started_at < @before AND minutes = @minutes";

    /// <summary>Those that began in the period, oldest first.</summary>
    public async Task<List<CheckBucket>> List(string monitorId, Period period)
    {
        var rows = await db.All<BucketRow>(
            """
            SELECT started_at, summary
            FROM check_buckets
            WHERE monitor_id = @monitorId AND started_at >= @From AND started_at <= @To
            ORDER BY started_at
            """,
            new
            {
                monitorId,
                period.From,
                period.To,
            }
        );
        return rows.ConvertAll(ToBucket);
    }

    public async Task<List<CheckBucket>> ListBefore(string monitorId, TimeSpan width, DateTimeOffset before)
    {
        var rows = await db.All<BucketRow>(
            $"SELECT started_at, summary FROM check_buckets WHERE {OfWidthAndBefore} ORDER BY started_at",
            new
            {
                monitorId,
                before,
                minutes = (int)width.TotalMinutes,
            }
        );
        return rows.ConvertAll(ToBucket);
    }

    /// <summary>The monitors that have a bucket, or a check from before an instant.</summary>
    public Task<List<string>> ListMonitorIdsToRollUp(DateTimeOffset before) =>
        db.All<string>(
            """
            SELECT id FROM monitors m
            WHERE EXISTS (SELECT 1 FROM checks WHERE monitor_id = m.id AND checked_at < @before)
              OR EXISTS (SELECT 1 FROM check_buckets WHERE monitor_id = m.id)
            """,
            new { before }
        );

    public Task AddAll(string monitorId, TimeSpan width, IEnumerable<CheckBucket> buckets)
    {
        return db.RunEach(
            """
            INSERT INTO check_buckets (monitor_id, started_at, minutes, summary)
            VALUES (@id, @at, @minutes, @summary)
            ON CONFLICT (monitor_id, started_at, minutes) DO NOTHING
            """,
            ["id", "at", "minutes", "summary"],
            buckets.Select(ToValues)
        );

        object?[] ToValues(CheckBucket bucket) =>
            [
                monitorId,
                bucket.StartedAt.ToUnixTimeMilliseconds(),
                (int)width.TotalMinutes,
                StoredJson.Write(bucket.Summary),
            ];
    }

    public Task DeleteBefore(string monitorId, TimeSpan width, DateTimeOffset before) =>
        db.Run(
            $"DELETE FROM check_buckets WHERE {OfWidthAndBefore}",
            new
            {
                monitorId,
                before,
                minutes = (int)width.TotalMinutes,
            }
        );

    /// <summary>Drops the oldest buckets, and with them the rest of the history that is as old.</summary>
    public Task DeleteExpiredHistory(DateTimeOffset oldest, DateTimeOffset oldestLinkCheck) =>
        db.Run(
            """
            DELETE FROM check_buckets WHERE started_at < @oldest;
            DELETE FROM downtimes WHERE ended_at < @oldest;
            DELETE FROM outages WHERE ended_at < @oldest;
            DELETE FROM link_checks WHERE checked_at < @oldestLinkCheck
            """,
            new { oldest, oldestLinkCheck }
        );

    private static CheckBucket ToBucket(BucketRow row) =>
        new(row.StartedAt, StoredJson.Read<CheckSummary>(row.Summary));

    private sealed record BucketRow
    {
        public required DateTimeOffset StartedAt { get; init; }

        public required string Summary { get; init; }
    }
}
