namespace MajorOps.RunCards.Server.Platform.Hosting;

/// <summary>Says whether a job is due, given when it last ran, if ever.</summary>
internal delegate bool JobSchedule(DateTimeOffset? lastRun, DateTimeOffset now);

/// <summary>Runs a recurring job on one server at a time.</summary>
internal sealed class JobRunner(TransactionRunner<JobLease> leases, TimeProvider clock)
{
    public async Task RunIfDue(string job, JobSchedule isDue, Func<Task> work, CancellationToken cancellation)
    {
        // Asked without the write lock first, because the answer is nearly always no.
        if (!await leases.Read(lease => lease.IsAvailable(job, isDue), cancellation))
            return;
        if (!await leases.Write(lease => lease.TryAcquire(job, isDue), cancellation))
            return;

        var running = Task.Run(work, CancellationToken.None);
        await RenewWhile(running, job, cancellation);
        await running;
        await leases.Write(lease => lease.Complete(job), CancellationToken.None);
    }

    private async Task RenewWhile(Task running, string job, CancellationToken cancellation)
    {
        while (true)
        {
            var first = await Task.WhenAny(running, Task.Delay(JobLease.Duration / 4, clock, cancellation));
            if (first == running || cancellation.IsCancellationRequested)
                return;

            await leases.Write(lease => lease.Renew(job), CancellationToken.None);
        }
    }
}
