using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>
/// Puts other tools' events on timelines, each only once: senders repeat themselves, and a timeline cannot be tidied.
/// </summary>
internal sealed class ExternalTimeline(ExternalEventStore store, Timeline timeline, ITransaction transaction)
{
    private static readonly TimeSpan RepeatWindow = TimeSpan.FromMinutes(1);

    /// <summary>For an event with a time of its own, which tells it from another of the same title.</summary>
    public async Task AddOnceAt(Incident incident, string source, string title, DateTimeOffset at)
    {
        var isRepeat = await store.HasTimelineEntryAt(incident.Id, source, title, at);
        if (!isRepeat)
            await timeline.Add(incident, source, TimelineEventType.Action, title, at: at);
    }

    public async Task AddUnlessRecent(Incident incident, string source, string title, string description)
    {
        var isRepeat = await store.HasTimelineEntryAfter(incident.Id, source, title, transaction.Now - RepeatWindow);
        if (!isRepeat)
            await timeline.Add(incident, source, TimelineEventType.Action, title, description);
    }
}
