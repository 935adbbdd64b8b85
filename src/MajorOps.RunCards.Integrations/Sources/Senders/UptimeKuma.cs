namespace MajorOps.RunCards.Integrations.Sources.Senders;

/// <summary>Uptime Kuma's JSON webhook.</summary>
internal sealed class UptimeKuma(FileFields fields) : Sender(fields)
{
    private const string SenderName = "Uptime Kuma";
    private const string Down = "0";
    private const string Up = "1";

    protected override AlertSeverity FallbackSeverity => AlertSeverity.High;

    protected override ParsedPayload Parse(LenientJson body)
    {
        var heartbeat = body["heartbeat"];
        var monitor = body["monitor"];
        var message = body.RequireText("msg", SenderName);

        // The other states are pending and maintenance, and a test has none.
        var state = heartbeat["status"].Text;
        if (state is not (Down or Up))
            return ParsedPayload.Ignored($"This neither opens nor clears an alert: {message}");

        var name = monitor["name"].Text ?? message;
        var key = monitor["id"].Text ?? heartbeat["monitorID"].Text ?? name;
        var isOpen = state == Down;
        var status = isOpen ? AlertStatus.Open : AlertStatus.Resolved;
        var checkedAt = heartbeat["time"].Time;
        var alert = new Alert(key, status, DefaultSeverity, $"{name} is down")
        {
            Description = heartbeat["msg"].Text,
            Labels = ReadLabels(monitor, name),
            Links = LenientJson.ReadLinks(monitor["url"]),
            StartedAt = isOpen ? checkedAt : null,
            EndedAt = isOpen ? null : checkedAt,
        };
        return ParsedPayload.Of(alert);
    }

    private static Dictionary<string, string> ReadLabels(LenientJson monitor, string name)
    {
        var labels = new LabelBuilder();
        labels.Add("service", name);
        labels.Add("host", monitor["hostname"].Text);
        foreach (var tag in monitor["tags"].Items)
            labels.Add(tag["name"].Text, tag["value"].Text ?? tag["name"].Text);
        return labels.Build();
    }
}
