namespace MajorOps.RunCards.Server.Platform.Events;

/// <summary>The next text for a stream, the place in the log that it reaches, and whether that is the log's end.</summary>
internal sealed record EventBatch(string Text, long LastSequence, bool IsCaughtUp);

/// <summary>Reads what one client of a stream has not yet been sent.</summary>
internal sealed class EventBatchReader<TFeed>(EventLog events, TFeed feed)
    where TFeed : IEventFeed
{
    private const int MaxEvents = 500;

    public async Task<EventBatch> ReadAfter(long? sent, string? subject, Caller listener)
    {
        var last = await events.LastSequence();
        if (sent is not { } place || await IsFromBeforeRestore(place, last))
        {
            var opening = await feed.LoadOpening(subject, listener);
            return new EventBatch(EventStream.FormatOpening(feed.OpeningType, opening, last), last, IsCaughtUp: true);
        }

        var missed = await events.ListAfter(place, feed.Condition, subject, listener.VisibilityFilter(), MaxEvents);
        var isCaughtUp = missed.Count < MaxEvents;
        return new EventBatch(EventStream.FormatEvents(missed), isCaughtUp ? last : missed[^1].Seq, isCaughtUp);
    }

    private async Task<bool> IsFromBeforeRestore(long place, long last)
    {
        if (place > last)
            return true;

        var lastRestore = await events.Revision(EventLog.DatabaseTopic);
        return place < lastRestore;
    }
}
