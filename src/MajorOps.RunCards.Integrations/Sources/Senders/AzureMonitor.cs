namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>Azure Monitor's common alert schema.</summary>
internal sealed class AzureMonitor(FileFields fields) : Sender(fields)
{
    private const string SenderName = "Azure Monitor's common alert schema";

    protected override ParsedPayload Parse(LenientJson body)
    {
        var data = body["data"];
        var essentials = data["essentials"];

        var severity = ReadSeverity(essentials) ?? DefaultSeverity;
        var key = essentials.RequireText("alertId", SenderName);
        var status = essentials["monitorCondition"].Status;
        var title = essentials["alertRule"].Text ?? "";
        var alert = new Alert(key, status, severity, title)
        {
            Description = essentials["description"].Text,
            Labels = ReadLabels(data),
            Links = LenientJson.ReadLinks(essentials["investigationLink"]),
            StartedAt = essentials["firedDateTime"].Time,
            EndedAt = essentials["resolvedDateTime"].Time,
            Group = essentials["alertRuleID", "alertRuleId", "alertRule"].Text,
        };
        return ParsedPayload.Of(alert);
    }

    // Azure counts from 0, so its Sev1 is the second worst.
    private static AlertSeverity? ReadSeverity(LenientJson essentials) =>
        essentials["severity"].Text switch
        {
            "Sev0" => AlertSeverity.Critical,
            "Sev1" => AlertSeverity.High,
            "Sev2" => AlertSeverity.Medium,
            "Sev3" or "Sev4" => AlertSeverity.Low,
            _ => null,
        };

    private static Dictionary<string, string> ReadLabels(LenientJson data)
    {
        var essentials = data["essentials"];
        var labels = new LabelBuilder();
        labels.Add("signalType", essentials["signalType"].Text);
        labels.AddEach("resource", essentials["configurationItems"].Texts);
        labels.AddAll(data["customProperties"].ToLabels());
        return labels.Build();
    }
}
