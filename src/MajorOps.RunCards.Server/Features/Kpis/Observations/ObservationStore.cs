namespace MajorOps.RunCards.Server.Features.Kpis;

internal sealed class ObservationStore(Session db)
{
    public Task<List<KpiObservation>> List(string incidentId) =>
        db.All<KpiObservation>(
            """SELECT * FROM kpi_observations WHERE incident_id = @incidentId ORDER BY "timestamp", kpi_slug, subject""",
            new { incidentId }
        );

    public Task<List<Measurement>> ListAll() =>
        db.All<Measurement>(
            """
            SELECT incident_id, kpi_slug, subject, "timestamp" AS ended_at_milliseconds, value AS amount, units
            FROM kpi_observations
            """
        );

    public async Task Save(IEnumerable<Measurement> measurements)
    {
        foreach (var measurement in measurements)
        {
            await db.Run(
                """
                INSERT INTO kpi_observations (id, incident_id, kpi_slug, subject, "timestamp", value, units, created_at)
                VALUES (@id, @IncidentId, @KpiSlug, @Subject, @EndedAtMilliseconds, @Amount, @Units, @Now)
                ON CONFLICT (incident_id, kpi_slug, subject)
                DO UPDATE SET "timestamp" = excluded."timestamp", value = excluded.value, units = excluded.units
                """,
                new
                {
                    id = db.NewId(),
                    measurement.IncidentId,
                    measurement.KpiSlug,
                    measurement.Subject,
                    measurement.EndedAtMilliseconds,
                    measurement.Amount,
                    measurement.Units,
                    db.Now,
                }
            );
        }
    }

    public async Task Delete(IEnumerable<Measurement> measurements)
    {
        foreach (var measurement in measurements)
        {
            await db.Run(
                """
                DELETE FROM kpi_observations
                WHERE incident_id = @IncidentId AND kpi_slug = @KpiSlug AND subject = @Subject
                """,
                new
                {
                    measurement.IncidentId,
                    measurement.KpiSlug,
                    measurement.Subject,
                }
            );
        }
    }
}
