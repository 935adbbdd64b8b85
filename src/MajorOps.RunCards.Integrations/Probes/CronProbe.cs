using Cronos;

namespace MajorOps.RunCards.Integrations.Probes;

/// <summary>Down when a run of a schedule is not followed by a ping within the grace period.</summary>
internal sealed class CronProbe : PassiveProbe
{
    private const int DefaultGraceSeconds = 300;
    private const int YearsMeaningNever = 100;

    // A job on a clock that runs ahead pings just before its time.
    private static readonly TimeSpan ClockSkew = TimeSpan.FromSeconds(5);

    public override IEnumerable<PlanError> Validate(CheckPlan plan)
    {
        if (FindExpressionError(plan.ExpectedCronExpression) is { } message)
            yield return new PlanError("expectedCronExpression", message);
    }

    public override T WithDefaults<T>(T plan) =>
        plan with
        {
            GracePeriodSeconds = plan.GracePeriodSeconds ?? DefaultGraceSeconds,
        };

    public override DateTimeOffset GetDeadline(CheckPlan plan, DateTimeOffset since, IEnumerable<Outage> outages)
    {
        var schedule = CronExpression.Parse(plan.ExpectedCronExpression!);
        var grace = TimeSpan.FromSeconds(plan.GracePeriodSeconds!.Value);
        var zone = TimeZoneInfo.FindSystemTimeZoneById(plan.TimeZone ?? "UTC");

        var nextRun = FindRunAfter(since + ClockSkew);
        foreach (var outage in outages)
        {
            var mayHaveLostPing = outage.From <= nextRun + grace && outage.To >= nextRun;
            if (mayHaveLostPing)
                nextRun = FindRunAfter(outage.To);
        }
        return nextRun + grace;

        DateTimeOffset FindRunAfter(DateTimeOffset instant) =>
            schedule.GetNextOccurrence(instant, zone) ?? instant.AddYears(YearsMeaningNever);
    }

    private static string? FindExpressionError(string? expression)
    {
        if (expression is null)
            return "'expectedCronExpression' is needed for this type, such as '0 3 * * *'.";
        if (!CronExpression.TryParse(expression, out var schedule))
            return "'expectedCronExpression' must be five fields, from minute to weekday, such as '0 3 * * *'.";
        if (schedule.GetNextOccurrence(DateTime.UnixEpoch) is null)
            return "'expectedCronExpression' names a day that never comes.";
        return null;
    }
}
