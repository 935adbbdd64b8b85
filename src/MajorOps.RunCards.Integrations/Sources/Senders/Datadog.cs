namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>
/// A Datadog webhook. Its payload is the user's to define, so fields are read by the names of Datadog's variables.
/// </summary>
internal sealed class Datadog(FileFields fields) : Sender(fields)
{
    private const string SenderName = "Datadog";

    protected override AlertSeverity FallbackSeverity => AlertSeverity.High;

    protected override ParsedPayload Parse(LenientJson body)
    {
        var fullTitle = body["title", "event_title"].Text ?? body.RequireText("title", SenderName);
        var title = DatadogTitle.Parse(fullTitle);
        var transition = body["alert_transition", "transition"].Text ?? title.Transition ?? "";
        var monitor = body["alert_id"].Text ?? title.Text;

        var key = ReadKey(body, title, monitor);
        var status = ReadStatus(body, transition);
        var severity = ReadSeverity(body, title, transition) ?? DefaultSeverity;
        var isOpen = status == AlertStatus.Open;
        var alert = new Alert(key, status, severity, title.Text)
        {
            Description = body["text_only_msg", "body", "event_msg"].Text,
            Labels = ReadLabels(body),
            Links = LenientJson.ReadLinks(body["link"]),
            StartedAt = isOpen ? body["date", "last_updated"].Time : null,
            EndedAt = isOpen ? null : body["last_updated", "date"].Time,
            Group = monitor,
        };
        return ParsedPayload.Of(alert);
    }

    private static string ReadKey(LenientJson body, DatadogTitle title, string monitor)
    {
        if (body["alert_cycle_key", "aggreg_key"].Text is { } key)
            return key;

        var scope = body["alert_scope"].Text ?? title.Scope;
        return $"{monitor} {scope}".Trim();
    }

    private static AlertStatus ReadStatus(LenientJson body, string transition)
    {
        if (transition.Contains("Recovered", StringComparison.OrdinalIgnoreCase))
            return AlertStatus.Resolved;

        return body["alert_type"].Text == "success" ? AlertStatus.Resolved : AlertStatus.Open;
    }

    private static AlertSeverity? ReadSeverity(LenientJson body, DatadogTitle title, string transition)
    {
        var priorityField = body["alert_priority", "priority"].Text;
        var priority = DatadogTitle.IsPriority(priorityField) ? priorityField : title.Priority;
        var isWarning = transition.Contains("Warn", StringComparison.OrdinalIgnoreCase);
        return isWarning ? AlertSeverity.Medium : AlertWords.ParseSeverity(priority);
    }

    private static Dictionary<string, string> ReadLabels(LenientJson body)
    {
        var labels = new LabelBuilder();
        labels.AddAll(body["tags"].ToLabels());
        labels.Add("host", body["hostname"].Text);
        return labels.Build();
    }
}
