namespace MajorOps.RunCards.Server.Platform.Hosting;

/// <summary>
/// One server's claim on a job. It is renewed while the job runs and lapses soon after a crash, so that another server
/// does the job without waiting a whole interval.
/// </summary>
internal sealed class JobLease(ScheduleStore schedules, ITransaction transaction)
{
    public static readonly TimeSpan Duration = TimeSpan.FromSeconds(20);

    public async Task<bool> IsAvailable(string job, JobSchedule isDue)
    {
        var lastRun = await schedules.LastRun(job);
        if (!isDue(lastRun, transaction.Now))
            return false;

        var renewedAt = await schedules.LastRun(LeaseName(job));
        var isHeld = transaction.Now - renewedAt < Duration;
        return !isHeld;
    }

    public async Task<bool> TryAcquire(string job, JobSchedule isDue)
    {
        if (!await IsAvailable(job, isDue))
            return false;

        await Renew(job);
        return true;
    }

    public Task Renew(string job) => schedules.RecordRun(LeaseName(job));

    public async Task Complete(string job)
    {
        await schedules.RecordRun(job);
        await schedules.Delete(LeaseName(job));
    }

    private static string LeaseName(string job) => $"{job} claimed";
}
