using System.Text.Json.Nodes;

namespace MajorOps.RunCards.Integrations.Channels;

/// <summary>What is to be said, in no channel's form. It is stored in the outbox, so only add fields to it.</summary>
/// <param name="Type">The event.</param>
/// <param name="Timestamp">When it happened.</param>
/// <param name="Data">What it is about, as the API writes that.</param>
/// <param name="Lead">A few words that say what happened, such as <c>INC-7 resolved</c>.</param>
/// <param name="Title">Of the incident or card.</param>
internal sealed record Message(string Type, DateTimeOffset Timestamp, JsonObject Data, string Lead, string Title)
{
    private const string DrillPrefix = "[DRILL] ";

    public string? Text { get; init; }

    /// <summary>The exposure line, when the message is about that.</summary>
    public string? Line { get; init; }

    public string? Link { get; init; }

    public string LinkText { get; init; } = "Open";

    public bool IsUrgent { get; init; }

    public string Headline() => $"{Lead}: {Title}";

    public Message AsDrill()
    {
        var data = Data.DeepClone().AsObject();
        data["isDrill"] = true;
        var line = Line is null ? null : DrillPrefix + Line;
        return this with { Data = data, Lead = DrillPrefix + Lead, Line = line };
    }

    /// <summary>For trying a channel or template. Its title has the characters that tend to break things.</summary>
    public static Message CreateSample(DateTimeOffset now, string? link = null)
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
        return new Message(EventTypes.PosturePublished, now, data, $"TEST {Line}", Title)
        {
            Text = Context,
            Line = Line,
            Link = link,
        };
    }
}
