namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>Prometheus Alertmanager's webhook, version 4.</summary>
internal class Alertmanager(FileFields fields) : Sender(fields)
{
    protected override News Interpret(Loose body)
    {
        if (!body["alerts"].IsList)
            throw new PayloadException($"This is not what {GetType().Name} sends: it has no list of 'alerts'.");
        var group = body["groupKey"].Text;
        var news = News.Of(
            body["alerts"]
                .Items.Select(it =>
                {
                    var (labels, notes) = (it["labels"].Labels(), it["annotations"]);
                    var key = it["fingerprint"].Text
                        ?? (
                            labels.Count > 0
                                ? Alert.Hash(
                                    labels.Select(label => $"{label.Key}={label.Value}").Order(StringComparer.Ordinal)
                                )
                                : throw new PayloadException("An alert has no labels.")
                        );
                    var status = (it["status"].Exists ? it : body)["status"].Status;
                    return new Alert(
                        key,
                        status,
                        Or(it["labels"]["severity", "priority"].Severity),
                        notes["summary", "title"].Text ?? it["labels"]["alertname"].Text ?? key
                    )
                    {
                        Description = notes["description", "message"].Text,
                        Labels = labels,
                        Links = Loose.Links(
                            it["generatorURL"],
                            notes["runbook_url", "runbook"],
                            it["dashboardURL"],
                            it["panelURL"]
                        ),
                        StartedAt = it["startsAt"].Time,
                        EndedAt = status == AlertStatus.Resolved ? it["endsAt"].Time : null,
                        Group = group,
                    };
                })
        );
        return group is null || body["truncatedAlerts"].Text is null or "0"
            ? news
            : news with
            {
                Truncated = new(Alert.Short(group), body["status"].Status == AlertStatus.Resolved),
                Log = [$"The sender left out {body["truncatedAlerts"].Text} more of this group's alerts."],
            };
    }
}

/// <summary>Grafana Alerting's webhook, which extends Alertmanager's.</summary>
internal sealed class Grafana(FileFields fields) : Alertmanager(fields)
{
    protected override string OwnSignatureHeader => "X-Grafana-Alerting-Signature";
}
