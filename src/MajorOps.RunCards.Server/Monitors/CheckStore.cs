using System.Text.Json.Serialization;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Monitors;

/// <summary>One check, or in a long history a bucket of them.</summary>
internal sealed record Check
{
    /// <summary>Null for a bucket.</summary>
    public string? Id { get; init; }

    public required string MonitorId { get; init; }

    /// <summary>Null when it was not the scheduler's.</summary>
    public DateTimeOffset? ScheduledAt { get; init; }

    public required DateTimeOffset CheckedAt { get; init; }

    /// <summary>Of a bucket, the worst.</summary>
    public required CheckStatus Status { get; init; }

    /// <summary>Milliseconds. Of a bucket, the mean.</summary>
    public int? ResponseTime { get; init; }

    public int? StatusCode { get; init; }

    public string? ErrorMessage { get; init; }

    public bool IsAnomaly { get; init; }

    [NotStored]
    public int CheckCount { get; init; } = 1;

    [JsonIgnore]
    public string? StepResults { get; init; }
}

internal sealed record Downtime
{
    public required string Id { get; init; }

    public required string MonitorId { get; init; }

    public required DateTimeOffset StartedAt { get; init; }

    /// <summary>Null while it lasts.</summary>
    public DateTimeOffset? EndedAt { get; init; }

    [NotStored]
    public long DurationSeconds { get; init; }

    public string? Cause { get; init; }
}

/// <summary>Both ends count.</summary>
internal sealed record Period(DateTimeOffset From, DateTimeOffset To);

internal static class CheckStore
{
    private const string Within =
        "FROM checks WHERE monitor_id = @monitorId AND checked_at >= @From AND checked_at <= @To";

    extension(Session db)
    {
        public async Task<Check> GetCheck(string id) =>
            await db.One<Check>("SELECT * FROM checks WHERE id = @id", new { id = id.ToUpperInvariant() })
            ?? throw ProblemException.NotFound("check", id);

        /// <summary>Newest first.</summary>
        public async Task<Listing<Check>> ListChecks(string monitorId, Period period, Paging page)
        {
            var (at, id) = page.AfterMoment() ?? (long.MaxValue, "");
            return page.Cut(
                await db.All<Check>(
                    $"SELECT * {Within} AND (checked_at, id) < (@at, @id) ORDER BY checked_at DESC, id DESC LIMIT @rows",
                    new
                    {
                        monitorId,
                        period.From,
                        period.To,
                        at,
                        id,
                        rows = page.RowsToFetch(),
                    }
                ),
                check => Paging.KeyAt(check.CheckedAt, check.Id!)
            );
        }

        public async Task<IReadOnlyList<Check>> LastChecks(string monitorId, int count) =>
            (
                await db.ListChecks(monitorId, new(DateTimeOffset.UnixEpoch, DateTimeOffset.MaxValue), Paging.Of(count))
            ).Items;

        /// <summary>Every check and stored bucket that began in a period, oldest first.</summary>
        public async Task<List<(DateTimeOffset At, CheckSummary Summary)>> Summaries(string monitorId, Period period)
        {
            var arguments = new
            {
                monitorId,
                period.From,
                period.To,
            };
            var buckets = await db.All<(long At, string Summary)>(
                "SELECT started_at, summary FROM check_buckets WHERE monitor_id = @monitorId AND started_at >= @From AND started_at <= @To ORDER BY started_at",
                arguments
            );
            var checks = await db.All<Check>(
                $"SELECT monitor_id, checked_at, status, response_time, status_code, error_message {Within} ORDER BY checked_at",
                arguments
            );
            return
            [
                .. buckets.Select(bucket =>
                    (
                        DateTimeOffset.FromUnixTimeMilliseconds(bucket.At),
                        ColumnTypes.FromJson<CheckSummary>(bucket.Summary)
                    )
                ),
                .. checks.Select(check => (check.CheckedAt, CheckSummary.Of(check))),
            ];
        }

        public Task EndDowntime(string monitorId, DateTimeOffset at) =>
            db.Run(
                "UPDATE downtimes SET ended_at = @at WHERE monitor_id = @monitorId AND ended_at IS NULL",
                new { monitorId, at }
            );

        /// <summary>Those that touch the period, newest first.</summary>
        public async Task<Listing<Downtime>> ListDowntimes(string monitorId, Period period, Paging page) =>
            page.Cut(
                    await db.All<Downtime>(
                        "SELECT * FROM downtimes WHERE monitor_id = @monitorId AND started_at <= @To AND (ended_at IS NULL OR ended_at >= @From) AND (@before = '' OR id < @before) ORDER BY id DESC LIMIT @rows",
                        new
                        {
                            monitorId,
                            period.From,
                            period.To,
                            before = page.After(),
                            rows = page.RowsToFetch(),
                        }
                    ),
                    downtime => downtime.Id
                )
                .Select(downtime =>
                    downtime with
                    {
                        DurationSeconds = (long)((downtime.EndedAt ?? db.Now) - downtime.StartedAt).TotalSeconds,
                    }
                );
    }
}
