using System.Globalization;
using MajorOps.RunCards.Readiness;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Readiness;

internal sealed record ScoredAgency(AgencyRow Row, bool IsStale, ReadinessScore Score);

/// <summary>An agency's last score of one UTC day.</summary>
internal sealed record DailyScore(DateOnly Date, int Score, Band Band);

internal static class ReadinessStore
{
    private static string DayOf(DateTimeOffset instant) =>
        instant.UtcDateTime.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static string StaleEvent(string topic, bool isStale, bool isTrial) =>
        $"{topic}.{(isStale && !isTrial ? "stale" : "aged")}";

    extension(Session db)
    {
        public async Task<Dictionary<string, ReadinessScore>> AllScores() =>
            (await db.All<(string Id, string Result)>("SELECT agency_id, result FROM readiness")).ToDictionary(
                row => row.Id,
                row => ColumnTypes.FromJson<ReadinessScore>(row.Result)
            );

        /// <summary>The scores of the agencies whose slugs run from one to another.</summary>
        public async Task<(Dictionary<string, ReadinessScore> Scores, ILookup<string, DailyScore> History)> ScoresOf(
            string first,
            string last,
            int days
        )
        {
            var range = new
            {
                first,
                last,
                since = DayOf(db.Now.AddDays(-days)),
            };
            var scores = await db.All<(string Id, string Result)>(
                "SELECT r.agency_id, r.result FROM readiness r JOIN agencies a ON a.id = r.agency_id WHERE a.slug BETWEEN @first AND @last",
                range
            );
            var history = await db.All<(string Id, string Day, int Score)>(
                "SELECT h.agency_id, h.day, h.score FROM agencies a JOIN readiness_history h ON h.agency_id = a.id WHERE a.slug BETWEEN @first AND @last AND h.day > @since ORDER BY h.day, h.is_trial DESC",
                range
            );
            return (
                scores.ToDictionary(row => row.Id, row => ColumnTypes.FromJson<ReadinessScore>(row.Result)),
                history
                    .DistinctBy(row => (row.Id, row.Day))
                    .ToLookup(
                        row => row.Id,
                        row => new DailyScore(
                            DateOnly.Parse(row.Day, CultureInfo.InvariantCulture),
                            row.Score,
                            ReadinessFormula.BandOf(row.Score)
                        )
                    )
            );
        }

        /// <summary>In SQL and under the writers' lock, so that a card saved since the scores were read is not marked stale.</summary>
        public async Task<(int Stale, int Active)> MarkStaleCards(DateTimeOffset freshFrom, bool isTrial)
        {
            const string IsOld = "(updated_at < @freshFrom AND COALESCE(confirmed_at, 0) < @freshFrom)";
            var stale = await db.All<string>(
                $"UPDATE runcards SET status = 'stale' WHERE status = 'active' AND {IsOld} RETURNING id",
                new { freshFrom }
            );
            var active = await db.All<string>(
                $"UPDATE runcards SET status = 'active' WHERE status = 'stale' AND NOT {IsOld} RETURNING id",
                new { freshFrom }
            );
            await db.RecordEach(StaleEvent("card", isStale: true, isTrial), stale);
            await db.RecordEach(StaleEvent("card", isStale: false, isTrial), active);
            return (stale.Count, active.Count);
        }

        /// <summary>Returns those that changed. One that was synced or confirmed meanwhile is left as that left it.</summary>
        public async Task<List<ScoredAgency>> MarkStaleAgencies(List<ScoredAgency> scored, bool isTrial)
        {
            var flipped = new List<ScoredAgency>();
            foreach (var agency in scored.Where(agency => agency.IsStale != agency.Row.IsStale))
            {
                var arguments = new
                {
                    agency.IsStale,
                    agency.Row.Id,
                    agency.Row.Stored,
                    confirmed = agency.Row.ConfirmedAt ?? DateTimeOffset.UnixEpoch,
                };
                if (
                    await db.Run(
                        "UPDATE agencies SET is_stale = @IsStale WHERE id = @Id AND is_stale <> @IsStale AND stored = @Stored AND COALESCE(confirmed_at, 0) = @confirmed",
                        arguments
                    ) == 0
                )
                    continue;
                await db.Record(StaleEvent("agency", agency.IsStale, isTrial), agency.Row.Id, null);
                flipped.Add(agency);
            }
            return flipped;
        }

        public async Task SaveScores(List<ScoredAgency> scored, DateTimeOffset at, bool isTrial)
        {
            if (!isTrial)
                await db.Run("DELETE FROM readiness_history WHERE is_trial");
            var rows = scored.ConvertAll(agency => new
            {
                agency.Row.Id,
                result = ColumnTypes.ToJson(agency.Score),
                agency.Score.Score,
                day = DayOf(at),
                isTrial,
            });
            await db.Run(
                "INSERT INTO readiness (agency_id, result) VALUES (@Id, @result) ON CONFLICT (agency_id) DO UPDATE SET result = excluded.result",
                rows
            );
            await db.Run(
                "INSERT INTO readiness_history (agency_id, day, is_trial, score) VALUES (@Id, @day, @isTrial, @Score) ON CONFLICT (agency_id, day, is_trial) DO UPDATE SET score = excluded.score",
                rows
            );
            await db.Run(
                "UPDATE agencies SET irs_score = @Score WHERE id = @Id AND COALESCE(irs_score, -1) <> @Score",
                rows
            );
            await db.Record("readiness.computed", DayOf(at), null);
        }
    }
}
