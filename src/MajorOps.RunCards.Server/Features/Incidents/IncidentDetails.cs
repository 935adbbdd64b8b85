namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>Fills in what the API gives for one incident, and leaves out of lists.</summary>
internal sealed class IncidentDetails(
    Timeline timeline,
    StatusUpdateService updates,
    MilestoneStore milestones,
    ReleaseCriteriaService releaseCriteria,
    ITransaction transaction
)
{
    private const int NestedEntries = 100;

    /// <summary>The incident as the caller may see it, with the newest entries of its logs.</summary>
    public async Task<Incident> For(Incident incident, Caller caller)
    {
        var seen = incident.AsSeenBy(caller);
        var metrics = Measure(seen);
        var newest = PageRequest.First(NestedEntries);
        var newestEntries = await timeline.List(incident, caller, newest, newestFirst: true);
        var newestUpdates = await updates.List(incident, caller, newest, newestFirst: true);
        var newestMilestones = await milestones.ListNewest(incident.Id, NestedEntries);
        var criteria = caller.MaySee(Visibility.Internal) ? await releaseCriteria.List(incident) : null;
        return seen with
        {
            Metrics = metrics,
            Timeline = [.. newestEntries.Items.Reverse()],
            Updates = [.. newestUpdates.Items.Reverse()],
            Milestones = [.. Enumerable.Reverse(newestMilestones)],
            ReleaseCriteria = criteria,
        };
    }

    private IncidentMetrics Measure(Incident incident)
    {
        var end = incident.ResolvedAt ?? transaction.Now;
        long? impactDuration = incident.Alert.IssueTime is { } firedAt ? ToMilliseconds(end - firedAt) : null;
        return new IncidentMetrics(
            ToMilliseconds(end - incident.DetectedAt),
            impactDuration,
            incident.Alert.CustomerCount,
            incident.Phase.ToString(),
            incident.UpdatesPosted
        );
    }

    private static long ToMilliseconds(TimeSpan span) => Math.Max(0, (long)span.TotalMilliseconds);
}
