using System.Globalization;
using MajorOps.RunCards.Readiness;
using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>The agencies whose slugs run from one to another, both included.</summary>
internal sealed record SlugRange(string First, string Last);

/// <summary>The tables of each agency's newest score, and of its score on each day.</summary>
internal sealed class ScoreStore(Session db) : IAgencyScores
{
    public const string BatchAgeSql =
        $"SELECT (@Now - last_run_at) / 1000.0 FROM schedules WHERE job = '{BatchJob.Name}'";

    /// <summary>The UTC day of an instant, as it is stored.</summary>
    public static string FormatDay(DateTimeOffset instant) =>
        instant.UtcDateTime.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public async Task<Dictionary<string, ReadinessScore>> ListByAgencyId()
    {
        var rows = await db.All<ScoreRow>("SELECT agency_id, result FROM readiness");
        return ToScores(rows);
    }

    public async Task<Dictionary<string, ReadinessScore>> ListByAgencyId(SlugRange range)
    {
        var rows = await db.All<ScoreRow>(
            """
            SELECT r.agency_id, r.result
            FROM readiness r
            JOIN agencies a ON a.id = r.agency_id
            WHERE a.slug BETWEEN @First AND @Last
            """,
            range
        );
        return ToScores(rows);
    }

    /// <summary>Oldest first. Where a day has both a trial's score and a real one, it gives the trial's.</summary>
    public async Task<ILookup<string, DailyScore>> ListHistoryByAgencyId(SlugRange range, int days)
    {
        var rows = await db.All<HistoryRow>(
            """
            SELECT h.agency_id, h.day, h.score
            FROM agencies a
            JOIN readiness_history h ON h.agency_id = a.id
            WHERE a.slug BETWEEN @First AND @Last AND h.day > @since
            ORDER BY h.day, h.is_trial DESC
            """,
            new
            {
                range.First,
                range.Last,
                since = FormatDay(db.Now.AddDays(-days)),
            }
        );
        return rows.DistinctBy(row => new { row.AgencyId, row.Day }).ToLookup(row => row.AgencyId, ToDailyScore);
    }

    public async Task Save(IReadOnlyList<ScoredAgency> scored, DateTimeOffset computedAt, bool isTrial)
    {
        var day = FormatDay(computedAt);
        var rows = scored
            .Select(agency => new
            {
                agency.Row.Id,
                result = StoredJson.Write(agency.Score),
                agency.Score.Score,
                day,
                isTrial,
            })
            .ToList();

        await db.Run(
            """
            INSERT INTO readiness (agency_id, result)
            VALUES (@Id, @result)
            ON CONFLICT (agency_id) DO UPDATE SET result = excluded.result
            """,
            rows
        );
        await db.Run(
            """
            INSERT INTO readiness_history (agency_id, day, is_trial, score)
            VALUES (@Id, @day, @isTrial, @Score)
            ON CONFLICT (agency_id, day, is_trial) DO UPDATE SET score = excluded.score
            """,
            rows
        );
    }

    public Task DeleteTrialHistory() => db.Run("DELETE FROM readiness_history WHERE is_trial");

    private static Dictionary<string, ReadinessScore> ToScores(List<ScoreRow> rows) =>
        rows.ToDictionary(row => row.AgencyId, row => StoredJson.Read<ReadinessScore>(row.Result));

    private static DailyScore ToDailyScore(HistoryRow row) =>
        new(DateOnly.Parse(row.Day, CultureInfo.InvariantCulture), row.Score, ReadinessFormula.BandOf(row.Score));

    private sealed record ScoreRow
    {
        public required string AgencyId { get; init; }

        public required string Result { get; init; }
    }

    private sealed record HistoryRow
    {
        public required string AgencyId { get; init; }

        public required string Day { get; init; }

        public required int Score { get; init; }
    }
}
