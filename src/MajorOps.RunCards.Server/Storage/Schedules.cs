namespace MajorOps.RunCards.Server.Storage;

/// <summary>When each recurring job last ran, by whichever process.</summary>
internal static class Schedules
{
    extension(Session db)
    {
        public Task<DateTimeOffset?> LastRun(string job) =>
            db.One<DateTimeOffset?>("SELECT last_run_at FROM schedules WHERE job = @job", new { job });

        public Task<int> NoteRun(string job) =>
            db.Run(
                "INSERT INTO schedules (job, last_run_at) VALUES (@job, @Now) ON CONFLICT (job) DO UPDATE SET last_run_at = excluded.last_run_at",
                new { job, db.Now }
            );
    }

    /// <summary>
    /// Runs a job if it is due, on one server. The claim is renewed while the job runs, and lapses soon after a crash,
    /// so that another server does the job without waiting a whole interval.
    /// </summary>
    public static async Task RunOnce(
        this Database database,
        string job,
        Func<DateTimeOffset?, DateTimeOffset, bool> isDue,
        Func<Task> work,
        CancellationToken cancellation
    )
    {
        var (claim, lapse) = ($"{job} claimed", TimeSpan.FromSeconds(20));
        if (
            !await database.Read(IsFree, cancellation)
            || !await database.Write(async db => await IsFree(db) && await db.NoteRun(claim) > 0, cancellation)
        )
            return;
        var running = Task.Run(work, CancellationToken.None);
        while (
            await Task.WhenAny(running, Task.Delay(lapse / 4, database.Clock, cancellation)) != running
            && !cancellation.IsCancellationRequested
        )
            await database.Write(db => db.NoteRun(claim), CancellationToken.None);
        await running;
        await database.Write(
            async db => await db.NoteRun(job) + await db.Run("DELETE FROM schedules WHERE job = @claim", new { claim }),
            CancellationToken.None
        );

        async Task<bool> IsFree(Session db) =>
            isDue(await db.LastRun(job), db.Now) && !(db.Now - await db.LastRun(claim) < lapse);
    }
}
