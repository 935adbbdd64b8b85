namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Down when no ping has come for an interval and a grace period, which by default is a tenth more.</summary>
internal sealed class HeartbeatProbe : PassiveProbe
{
    private const int DefaultIntervalSeconds = 300;
    private const int DefaultGraceDivisor = 10;

    public override IEnumerable<PlanError> Validate(CheckPlan plan) => [];

    public override T WithDefaults<T>(T plan) =>
        plan with
        {
            HeartbeatInterval = plan.HeartbeatInterval ?? DefaultIntervalSeconds,
        };

    public override DateTimeOffset GetDeadline(CheckPlan plan, DateTimeOffset since, IEnumerable<Outage> outages)
    {
        var interval = TimeSpan.FromSeconds(plan.HeartbeatInterval!.Value);
        var grace = plan.GracePeriodSeconds is { } seconds
            ? TimeSpan.FromSeconds(seconds)
            : interval / DefaultGraceDivisor;
        var deadline = since + interval + grace;

        // The first outage starts the wait again. A later one does so only if a ping was due in it, or daily restarts
        // would hide a dead daily job.
        var isFirst = true;
        foreach (var outage in outages.Where(outage => outage.To > since))
        {
            var beganBeforeDeadline = outage.From <= deadline;
            var lastedUntilPingWasDue = outage.To >= deadline - 2 * grace;
            if (beganBeforeDeadline && (isFirst || lastedUntilPingWasDue))
                deadline = outage.To + interval + grace;
            isFirst = false;
        }
        return deadline;
    }
}
