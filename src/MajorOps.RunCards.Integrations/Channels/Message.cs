using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Integrations.Channels;

internal static class Events
{
    public const string IncidentOpened = "incident.opened";
    public const string IncidentUpdated = "incident.updated";
    public const string IncidentResolved = "incident.resolved";
    public const string MilestonePublished = "milestone.published";
    public const string PosturePublished = "posture.published";
    public const string TeamPaged = "team.paged";
    public const string ReviewOpened = "review.opened";
    public const string ReviewOverdue = "review.overdue";
    public const string CardUpdated = "card.updated";
    public const string CardStale = "card.stale";
    public const string MonitorDown = "monitor.down";
    public const string MonitorUp = "monitor.up";

    /// <summary>Mail only. A channel that carries overdue reviews or stale cards carries this.</summary>
    public const string Digest = "digest.weekly";
}

/// <summary>What is to be said, in no channel's form. It is stored in the outbox, so only add fields to it.</summary>
/// <param name="Type">The event.</param>
/// <param name="Timestamp">When it happened.</param>
/// <param name="Data">What it is about, as the API writes that.</param>
/// <param name="Lead">A few words that say what happened, such as <c>INC-7 resolved</c>.</param>
/// <param name="Title">Of the incident or card.</param>
internal sealed record Message(string Type, DateTimeOffset Timestamp, JsonObject Data, string Lead, string Title)
{
    public string? Text { get; init; }

    /// <summary>The exposure line, when that is the news.</summary>
    public string? Line { get; init; }

    public string? Link { get; init; }

    public string LinkText { get; init; } = "Open";

    public bool IsUrgent { get; init; }

    public string Headline() => $"{Lead}: {Title}";

    public Message AsDrill()
    {
        var data = Data.DeepClone().AsObject();
        data["isDrill"] = true;
        return this with { Data = data, Lead = $"[DRILL] {Lead}", Line = Line is null ? null : $"[DRILL] {Line}" };
    }

    /// <summary>For trying a channel or template. Its title has what tends to break things.</summary>
    public static Message Sample(DateTimeOffset now, string? link = null)
    {
        const string Title = "A \"test\" of <this> channel & its café";
        const string Line = "E1T2C(M)R(P)";
        const string Context = "This is only a test. There is no incident.";
        var data = new JsonObject
        {
            ["incidentId"] = "TEST",
            ["key"] = "TEST",
            ["title"] = Title,
            ["severity"] = "Low",
            ["status"] = "Active",
            ["line"] = Line,
            ["context"] = Context,
            ["overdue"] = false,
            ["test"] = true,
        };
        return new(Events.PosturePublished, now, data, $"TEST {Line}", Title)
        {
            Text = Context,
            Line = Line,
            Link = link,
        };
    }
}

/// <summary>One try at sending. <paramref name="Id"/> is the same on every try, and <paramref name="Recipient"/> is for mail and SMS.</summary>
internal sealed record Envelope(string Id, Message Message, string? Recipient, DateTimeOffset Now);

/// <summary>How a try went. A final refusal is one that trying again will not change.</summary>
internal sealed record Outcome(
    string? Error,
    int? StatusCode = null,
    bool IsFinal = false,
    TimeSpan? RetryAfter = null
);
