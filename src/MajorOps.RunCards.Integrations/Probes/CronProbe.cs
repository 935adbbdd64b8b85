using Cronos;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Down when a run of a schedule is not followed by a ping within the grace period.</summary>
internal sealed class CronProbe : PassiveProbe
{
    // A job on a clock that runs ahead pings just before its time.
    private static readonly TimeSpan Early = TimeSpan.FromSeconds(5);

    public override IEnumerable<(string Field, string Message)> Mistakes(CheckPlan plan) =>
        plan.ExpectedCronExpression is not { } text
            ? [("expectedCronExpression", "'expectedCronExpression' is needed for this type, such as '0 3 * * *'.")]
        : !CronExpression.TryParse(text, out var schedule)
            ?
            [
                (
                    "expectedCronExpression",
                    "'expectedCronExpression' must be five fields, from minute to weekday, such as '0 3 * * *'."
                ),
            ]
        : schedule.GetNextOccurrence(DateTime.UnixEpoch) is null
            ? [("expectedCronExpression", "'expectedCronExpression' names a day that never comes.")]
        : [];

    public override T Completed<T>(T plan) => plan with { GracePeriodSeconds = plan.GracePeriodSeconds ?? 300 };

    public override DateTimeOffset Deadline(CheckPlan plan, DateTimeOffset since, IEnumerable<Outage> outages)
    {
        var (schedule, grace) = (
            CronExpression.Parse(plan.ExpectedCronExpression!),
            TimeSpan.FromSeconds(plan.GracePeriodSeconds!.Value)
        );
        var run = After(since + Early);
        foreach (var outage in outages)
        {
            if (outage.From <= run + grace && outage.To >= run)
                run = After(outage.To);
        }
        return run + grace;

        DateTimeOffset After(DateTimeOffset instant) =>
            schedule.GetNextOccurrence(instant, TimeZoneInfo.FindSystemTimeZoneById(plan.TimeZone ?? "UTC"))
            ?? instant.AddYears(100);
    }
}
