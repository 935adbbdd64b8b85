using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Server.Features.Kpis;

/// <summary>
/// The share of promised updates that came. A promise is kept by the next milestone, or by resolution, coming in time.
/// One that is not yet due is neither kept nor missed.
/// </summary>
internal static class UpdateCadence
{
    public static Measurement? Measure(MeasuredIncident incident, List<MilestoneTimes> milestones, DateTimeOffset now)
    {
        var promises = ListSettledPromises(incident, milestones, now).ToList();
        if (promises.Count == 0)
            return null;

        var lastSettledAt = promises.Max(promise => promise.SettledAt).ToUnixTimeMilliseconds();
        var percentKept = 100.0 * promises.Count(promise => promise.IsKept) / promises.Count;
        return new Measurement(incident.Id, KpiDefinition.Cadence, Subject: "", lastSettledAt, percentKept, "percent");
    }

    private static IEnumerable<Promise> ListSettledPromises(
        MeasuredIncident incident,
        List<MilestoneTimes> milestones,
        DateTimeOffset now
    )
    {
        foreach (var (index, milestone) in milestones.Index())
        {
            var cameAfterResolution = incident.ResolvedAt < milestone.CutAt;
            if (milestone.NextUpdateEta is not { } dueAt || cameAfterResolution)
                continue;

            var nextMilestoneAt = milestones.ElementAtOrDefault(index + 1)?.CutAt;
            var answeredAt = new[] { nextMilestoneAt, incident.ResolvedAt }.Min();
            if (answeredAt <= dueAt)
                yield return new Promise(IsKept: true, answeredAt.Value);
            else if (answeredAt is not null || dueAt < now)
                yield return new Promise(IsKept: false, dueAt);
        }
    }

    private sealed record Promise(bool IsKept, DateTimeOffset SettledAt);
}
