namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>Cloud Monitoring's webhook, schema 1.2.</summary>
internal sealed class GoogleCloud(FileFields fields) : Sender(fields)
{
    private const string SenderName = "Google Cloud Monitoring";

    protected override ParsedPayload Parse(LenientJson body)
    {
        var incident = body["incident"];

        var key = incident.RequireText("incident_id", SenderName);
        var status = incident["state"].Status;
        var severity = incident["severity"].Severity ?? DefaultSeverity;
        var title = incident["documentation"]["subject"].Text ?? incident["policy_name", "summary"].Text ?? "";
        var alert = new Alert(key, status, severity, title)
        {
            Description = incident["summary"].Text,
            Labels = ReadLabels(incident),
            Links = LenientJson.ReadLinks(incident["url"]),
            StartedAt = incident["started_at"].Time,
            EndedAt = incident["ended_at"].Time,
            Group = incident["policy_name"].Text,
        };
        return ParsedPayload.Of(alert);
    }

    private static Dictionary<string, string> ReadLabels(LenientJson incident)
    {
        var labels = new LabelBuilder();
        labels.Add("policy", incident["policy_name"].Text);
        labels.Add("condition", incident["condition_name"].Text);
        labels.AddAll(incident["policy_user_labels"].ToLabels());
        labels.AddAll(incident["resource"]["labels"].ToLabels());
        return labels.Build();
    }
}
