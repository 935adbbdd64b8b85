using System.Text.Json.Serialization;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Kpis;

/// <summary>One KPI's value for one incident, or for one of its pages.</summary>
internal sealed record KpiObservation
{
    public required string Id { get; init; }

    public required string KpiSlug { get; init; }

    public required string IncidentId { get; init; }

    [JsonIgnore]
    public string Subject { get; init; } = "";

    public string? PageId => Subject == "" ? null : Subject;

    /// <summary>When the measured time ended.</summary>
    public required DateTimeOffset Timestamp { get; init; }

    public required double Value { get; init; }

    public required string Units { get; init; }

    public string Source { get; } = "worker";

    public required DateTimeOffset CreatedAt { get; init; }
}

/// <summary>Works every observation out afresh and stores the difference, so a corrected time is followed and a second run changes nothing.</summary>
internal static class Observations
{
    // Other writers get their turn between these.
    private const int RowsInOneWrite = 1000;

    /// <summary>Returns the number of queries that it read with.</summary>
    public static async Task<int> Update(Database database, Lifecycle lifecycle, CancellationToken cancellation)
    {
        var (wanted, stored, reads) = await database.Read(
            async db =>
                (
                    await Observe(db, lifecycle),
                    await db.All<Value>(
                        "SELECT incident_id, kpi_slug, subject, \"timestamp\" AS at, value AS amount, units FROM kpi_observations"
                    ),
                    db.Statements
                ),
            cancellation
        );
        var keys = wanted.Select(value => value.Key).ToHashSet();
        var changes = stored
            .Where(value => !keys.Contains(value.Key))
            .Select(value => (value, IsGone: true))
            .Concat(wanted.Except(stored).Select(value => (value, IsGone: false)));
        foreach (var some in changes.Chunk(RowsInOneWrite))
            await database.Write(db => Store(db, some), cancellation);
        return reads;
    }

    public static Task<List<KpiObservation>> ObservationsOf(this Session db, Incident incident) =>
        db.All<KpiObservation>(
            "SELECT * FROM kpi_observations WHERE incident_id = @Id ORDER BY \"timestamp\", kpi_slug, subject",
            new { incident.Id }
        );

    private static async Task<int> Store(Session db, (Value Value, bool IsGone)[] changes)
    {
        foreach (var (it, isGone) in changes)
        {
            await db.Run(
                isGone
                    ? "DELETE FROM kpi_observations WHERE incident_id = @IncidentId AND kpi_slug = @KpiSlug AND subject = @Subject"
                    : """
                    INSERT INTO kpi_observations (id, incident_id, kpi_slug, subject, "timestamp", value, units, created_at) VALUES (@id, @IncidentId, @KpiSlug, @Subject, @At, @Amount, @Units, @Now)
                    ON CONFLICT (incident_id, kpi_slug, subject) DO UPDATE SET "timestamp" = excluded."timestamp", value = excluded.value, units = excluded.units
                    """,
                new
                {
                    id = db.NewId(),
                    it.IncidentId,
                    it.KpiSlug,
                    it.Subject,
                    it.At,
                    it.Amount,
                    it.Units,
                    db.Now,
                }
            );
        }
        return changes.Length;
    }

    private static async Task<List<Value>> Observe(Session db, Lifecycle lifecycle)
    {
        var (values, measurements) = (new List<Value>(), lifecycle.Kpis.Where(kpi => kpi.From is not null).ToList());
        var milestones = (
            await db.All<Cut>(
                "SELECT incident_id, cut_at, next_update_eta FROM milestones ORDER BY incident_id, sequence"
            )
        ).ToLookup(cut => cut.IncidentId);
        foreach (var (incident, marks) in await db.Measured(lifecycle, DateTimeOffset.UnixEpoch))
        {
            foreach (var kpi in measurements)
            {
                if (marks.Span(kpi) is var (from, to))
                    values.Add(
                        Minutes(incident.Id, kpi.Slug, "", from.ToUnixTimeMilliseconds(), to.ToUnixTimeMilliseconds())
                    );
            }
            if (
                milestones.Contains(incident.Id)
                && Cadence(incident, [.. milestones[incident.Id]], db.Now) is { } cadence
            )
                values.Add(cadence);
        }
        foreach (
            var page in await db.All<(string Id, string Incident, long Paged, long? Acknowledged, long? Arrived)>(
                "SELECT p.id, p.incident_id, p.paged_at, p.acknowledged_at, p.arrived_at FROM team_pages p JOIN incidents i ON i.id = p.incident_id WHERE NOT i.is_drill"
            )
        )
        {
            if (page.Acknowledged is { } acknowledged)
                values.Add(Minutes(page.Incident, KpiDefinition.PageToAck, page.Id, page.Paged, acknowledged));
            if (page.Arrived is { } arrived)
                values.Add(Minutes(page.Incident, KpiDefinition.PageToBridge, page.Id, page.Paged, arrived));
        }
        return values;
    }

    // Two clocks can put an answer a moment before its page.
    private static Value Minutes(string incident, string kpi, string subject, long from, long to) =>
        new(incident, kpi, subject, to, Math.Max(0, to - from) / 60_000.0, "minutes");

    // A promise is kept by the next milestone, or by resolution, coming in time. One that is not yet due is neither kept nor missed.
    private static Value? Cadence(MeasuredIncident incident, List<Cut> cuts, DateTimeOffset now)
    {
        var promises = (
            from cut in cuts.Index()
            where cut.Item.NextUpdateEta is not null && !(incident.ResolvedAt < cut.Item.CutAt)
            let answeredAt = new[] { cuts.ElementAtOrDefault(cut.Index + 1)?.CutAt, incident.ResolvedAt }.Min()
            where answeredAt is not null || cut.Item.NextUpdateEta < now
            select (
                IsKept: answeredAt <= cut.Item.NextUpdateEta,
                SettledAt: new[] { answeredAt, cut.Item.NextUpdateEta }.Min()!.Value
            )
        ).ToList();
        return promises.Count == 0
            ? null
            : new(
                incident.Id,
                KpiDefinition.Cadence,
                "",
                promises.Max(promise => promise.SettledAt).ToUnixTimeMilliseconds(),
                100.0 * promises.Count(promise => promise.IsKept) / promises.Count,
                "percent"
            );
    }

    private sealed record Value(string IncidentId, string KpiSlug, string Subject, long At, double Amount, string Units)
    {
        public (string, string, string) Key => (IncidentId, KpiSlug, Subject);
    }

    private sealed record Cut
    {
        public required string IncidentId { get; init; }

        public required DateTimeOffset CutAt { get; init; }

        public DateTimeOffset? NextUpdateEta { get; init; }
    }
}
