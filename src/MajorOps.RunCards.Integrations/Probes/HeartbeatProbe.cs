namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Down when no ping has come for an interval, and a tenth more.</summary>
internal sealed class HeartbeatProbe : PassiveProbe
{
    public override IEnumerable<(string Field, string Message)> Mistakes(CheckPlan plan) => [];

    public override T Completed<T>(T plan) => plan with { HeartbeatInterval = plan.HeartbeatInterval ?? 300 };

    public override DateTimeOffset Deadline(CheckPlan plan, DateTimeOffset since, IEnumerable<Outage> outages)
    {
        var interval = TimeSpan.FromSeconds(plan.HeartbeatInterval!.Value);
        var grace = plan.GracePeriodSeconds is { } seconds ? TimeSpan.FromSeconds(seconds) : interval / 10;
        var deadline = since + interval + grace;

        // The first outage starts the wait again. A later one does so only if a ping was due in it, or daily restarts would hide a dead daily job.
        foreach (var (index, outage) in outages.Where(outage => outage.To > since).Index())
        {
            if (outage.From <= deadline && (index == 0 || outage.To >= deadline - 2 * grace))
                deadline = outage.To + interval + grace;
        }
        return deadline;
    }
}
