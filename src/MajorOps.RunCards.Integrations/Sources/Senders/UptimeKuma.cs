namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>Uptime Kuma's JSON webhook.</summary>
internal sealed class UptimeKuma(FileFields fields) : Sender(fields)
{
    protected override News Interpret(Loose body)
    {
        var (beat, monitor, text) = (body["heartbeat"], body["monitor"], body.Need("msg", "Uptime Kuma"));

        // 0 is down and 1 up. The others are pending and maintenance, and a test has none.
        if (beat["status"].Text is not (("0" or "1") and var state))
            return News.Nothing($"This neither opens nor clears an alert: {text}");
        var name = monitor["name"].Text ?? text;
        return News.Of(
            new Alert(
                monitor["id"].Text ?? beat["monitorID"].Text ?? name,
                state == "0" ? AlertStatus.Open : AlertStatus.Resolved,
                Or(null, AlertSeverity.High),
                $"{name} is down"
            )
            {
                Description = beat["msg"].Text,
                Labels = Loose.LabelsOf([
                    ("service", name),
                    ("host", monitor["hostname"].Text),
                    .. monitor["tags"].Items.Select(tag => (tag["name"].Text, tag["value"].Text ?? tag["name"].Text)),
                ]),
                Links = Loose.Links(monitor["url"]),
                StartedAt = state == "0" ? beat["time"].Time : null,
                EndedAt = state == "0" ? null : beat["time"].Time,
            }
        );
    }
}
