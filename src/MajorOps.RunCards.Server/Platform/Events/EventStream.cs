using System.Text;

namespace MajorOps.RunCards.Server.Platform.Events;

/// <summary>
/// The text of server-sent events. ASP.NET's <c>TypedResults.ServerSentEvents</c> cannot send a comment, which is our
/// heartbeat, or an id with no event. It also formats each event for each client, where a thousand of ours share one text.
/// </summary>
internal static class EventStream
{
    public const string ContentType = "text/event-stream";
    public const string VerboseHelp =
        "Also send heartbeats as events. Their 'news' says whether other events came just before.";

    private const string RetryAfterTwoSeconds = "retry: 2000\n";

    /// <summary>Only the last has an id, so a client that is cut off half-way starts again.</summary>
    public static string FormatOpening(string type, IReadOnlyList<object> items, long lastSequence)
    {
        var text = new StringBuilder(RetryAfterTwoSeconds);
        if (items.Count == 0)
            text.Append("id: ").Append(lastSequence).Append("\n\n");

        foreach (var (index, item) in items.Index())
        {
            var isLast = index == items.Count - 1;
            Append(text, isLast ? lastSequence : null, type, StoredJson.Write(item));
        }

        return text.ToString();
    }

    public static string FormatEvents(IEnumerable<StreamedEvent> events)
    {
        var text = new StringBuilder();
        foreach (var logged in events)
            Append(text, logged.Seq, logged.Type, logged.Data ?? "{}");
        return text.ToString();
    }

    /// <summary>A verbose heartbeat is an event, which a script can see. Any other is a comment.</summary>
    public static string FormatHeartbeat(bool verbose, bool followsEvents)
    {
        if (!verbose)
            return ": heartbeat\n\n";

        var data = StoredJson.Write(new { news = followsEvents });
        return $"event: heartbeat\ndata: {data}\n\n";
    }

    private static void Append(StringBuilder text, long? id, string type, string data)
    {
        if (id is not null)
            text.Append("id: ").Append(id.Value).Append('\n');
        text.Append("event: ").Append(type).Append('\n');
        text.Append("data: ").Append(data).Append("\n\n");
    }
}
