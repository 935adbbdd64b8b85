namespace MajorOps.RunCards.Server.Platform.Hosting;

/// <summary>When each recurring job last ran, by whichever process.</summary>
internal sealed class ScheduleStore(Session db)
{
    public Task<DateTimeOffset?> LastRun(string job) =>
        db.One<DateTimeOffset?>("SELECT last_run_at FROM schedules WHERE job = @job", new { job });

    public Task RecordRun(string job) =>
        db.Run(
            """
            INSERT INTO schedules (job, last_run_at)
            VALUES (@job, @Now)
            ON CONFLICT (job) DO UPDATE SET last_run_at = excluded.last_run_at
            """,
            new { job, db.Now }
        );

    public Task Delete(string job) => db.Run("DELETE FROM schedules WHERE job = @job", new { job });
}
