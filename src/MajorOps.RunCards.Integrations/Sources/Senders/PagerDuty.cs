namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>PagerDuty's version 3 webhook. Each of its incidents is one alert.</summary>
internal sealed class PagerDuty(FileFields fields) : Sender(fields)
{
    private const string SenderName = "PagerDuty";

    protected override string DefaultSignatureHeader => "X-PagerDuty-Signature";

    protected override ParsedPayload Parse(LenientJson body)
    {
        var eventType = body["event"].RequireText("event_type", SenderName);
        var incident = body["event"]["data"];
        var occurredAt = body["event"]["occurred_at"].Time;
        if (!IsAboutIncident(eventType, incident))
            return ParsedPayload.Ignored($"The event {eventType} changes no alert.");

        var status = eventType == "incident.resolved" ? AlertStatus.Resolved : incident["status"].Status;
        var key = incident.RequireText("id", SenderName);
        var severity = incident["priority"]["summary"].Severity ?? incident["urgency"].Severity ?? DefaultSeverity;
        var title = incident["title"].Text ?? "";
        var isOpen = status == AlertStatus.Open;
        var alert = new Alert(key, status, severity, title)
        {
            Labels = ReadLabels(incident),
            Links = LenientJson.ReadLinks(incident["html_url"]),
            StartedAt = isOpen ? ReadStartedAt(eventType, incident, occurredAt) : null,
            EndedAt = isOpen ? null : occurredAt,
        };
        return ParsedPayload.Of(alert);
    }

    private static bool IsAboutIncident(string eventType, LenientJson data) =>
        eventType.StartsWith("incident.", StringComparison.Ordinal) && data["type"].Text is null or "incident";

    private static DateTimeOffset? ReadStartedAt(string eventType, LenientJson incident, DateTimeOffset? occurredAt)
    {
        // A reopened incident keeps its time of creation, but is a new episode.
        if (eventType == "incident.reopened")
            return occurredAt;

        return incident["created_at"].Time ?? occurredAt;
    }

    private static Dictionary<string, string> ReadLabels(LenientJson incident)
    {
        var labels = new LabelBuilder();
        labels.Add("service", incident["service"]["summary"].Text);
        foreach (var team in incident["teams"].Items)
            labels.Add("team", team["summary"].Text);
        return labels.Build();
    }
}
