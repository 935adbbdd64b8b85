namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>A Splunk Observability detector's default payload.</summary>
internal sealed class Splunk(FileFields fields) : Sender(fields)
{
    private const string SenderName = "Splunk";

    protected override string DefaultSignatureHeader => "X-SFX-Signature";

    protected override ParsedPayload Parse(LenientJson body)
    {
        var state = body["statusExtended"].Text ?? body.RequireText("status", SenderName);
        var isOpen = state == "anomalous";

        var status = isOpen ? AlertStatus.Open : AlertStatus.Resolved;
        var severity = ReadSeverity(body) ?? DefaultSeverity;
        var key = body.RequireText("incidentId", SenderName);
        var title = body["messageTitle", "rule", "detector"].Text ?? "";
        var timestamp = body["timestamp"].Time;
        var alert = new Alert(key, status, severity, title)
        {
            Description = body["messageBody", "description"].Text,
            Labels = ReadLabels(body),
            Links = LenientJson.ReadLinks(body["detectorUrl"], body["runbookUrl"]),
            StartedAt = isOpen ? timestamp : null,
            EndedAt = isOpen ? null : timestamp,
            Group = body["detectorId"].Text,
        };
        return ParsedPayload.Of(alert);
    }

    // In Splunk, Minor outranks Warning.
    private static AlertSeverity? ReadSeverity(LenientJson body) =>
        body["severity"].Text?.ToLowerInvariant() switch
        {
            "minor" => AlertSeverity.Medium,
            "warning" => AlertSeverity.Low,
            _ => body["severity"].Severity,
        };

    private static Dictionary<string, string> ReadLabels(LenientJson body)
    {
        var labels = new LabelBuilder();
        labels.Add("detector", body["detector"].Text);
        labels.Add("rule", body["rule"].Text);
        labels.AddAll(body["dimensions"].ToLabels());
        foreach (var input in body["inputs"].Fields)
            labels.AddAll(input.Value["key"].ToLabels());
        return labels.Build();
    }
}
