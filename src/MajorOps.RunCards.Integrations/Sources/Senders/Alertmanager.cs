namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>Prometheus Alertmanager's webhook, version 4.</summary>
internal class Alertmanager(FileFields fields) : Sender(fields)
{
    protected virtual string SenderName => "Alertmanager";

    protected override ParsedPayload Parse(LenientJson body)
    {
        var entries = body["alerts"];
        if (!entries.IsList)
            throw new PayloadException($"This is not what {SenderName} sends: it has no list of 'alerts'.");

        var group = body["groupKey"].Text;
        var parsed = ParsedPayload.Of(entries.Items.Select(entry => ReadAlert(entry, body, group)));
        if (group is null)
            return parsed;

        var truncatedCount = body["truncatedAlerts"].Text;
        if (truncatedCount is null or "0")
            return parsed;

        var hasCleared = body["status"].Status == AlertStatus.Resolved;
        return parsed with
        {
            Truncated = new TruncatedGroup(Alert.ShortenKey(group), hasCleared),
            Log = [$"The sender left out {truncatedCount} more of this group's alerts."],
        };
    }

    private Alert ReadAlert(LenientJson entry, LenientJson body, string? group)
    {
        var labels = entry["labels"].ToLabels();
        var annotations = entry["annotations"];

        var key = entry["fingerprint"].Text ?? MakeFingerprint(labels);
        var status = entry["status"].Exists ? entry["status"].Status : body["status"].Status;
        var severity = entry["labels"]["severity", "priority"].Severity ?? DefaultSeverity;
        var title = annotations["summary", "title"].Text ?? entry["labels"]["alertname"].Text ?? key;
        return new Alert(key, status, severity, title)
        {
            Description = annotations["description", "message"].Text,
            Labels = labels,
            Links = LenientJson.ReadLinks(
                entry["generatorURL"],
                annotations["runbook_url", "runbook"],
                entry["dashboardURL"],
                entry["panelURL"]
            ),
            StartedAt = entry["startsAt"].Time,
            EndedAt = status == AlertStatus.Resolved ? entry["endsAt"].Time : null,
            Group = group,
        };
    }

    private static string MakeFingerprint(Dictionary<string, string> labels)
    {
        if (labels.Count == 0)
            throw new PayloadException("An alert has no labels.");

        return Alert.HashLabels(labels);
    }
}
