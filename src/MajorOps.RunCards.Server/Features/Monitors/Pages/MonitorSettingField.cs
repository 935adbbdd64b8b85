using MajorOps.RunCards.Integrations.Probes;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>One field of a monitor's settings form.</summary>
internal sealed record MonitorSettingField(string Name, string Label, object? Value, string Width = "wide")
{
    public string InputType => Value is int ? "number" : "text";

    /// <summary>The fields that mean something for the monitor's type.</summary>
    public static List<MonitorSettingField> ListFor(HealthMonitor monitor)
    {
        List<MonitorSettingField> fields = [new("name", "Name", monitor.Name, Width: "full")];
        if (!monitor.IsPassive() && !monitor.IsFromCard)
            fields.Add(new("url", "Address", monitor.Url, Width: "full"));
        fields.Add(new("interval", "Seconds between checks", monitor.Interval));
        if (!monitor.IsPassive())
            fields.Add(new("timeout", "Seconds to wait", monitor.Timeout));
        fields.Add(new("failureThreshold", "Failures before an alert", monitor.FailureThreshold));
        fields.Add(new("alertCooldownMinutes", "Minutes between alerts", monitor.AlertCooldownMinutes));
        fields.AddRange(ListForType(monitor));
        if (monitor.IsPassive())
            fields.Add(new("gracePeriodSeconds", "Seconds of grace", monitor.GracePeriodSeconds));
        return fields;
    }

    private static MonitorSettingField[] ListForType(HealthMonitor monitor) =>
        monitor.Type switch
        {
            MonitorType.Http or MonitorType.Https =>
            [
                new("expectedJsonPath", "JSONPath to check", monitor.ExpectedJsonPath),
                new("expectedJsonValue", "Value expected there", monitor.ExpectedJsonValue),
            ],
            MonitorType.Dns => [new("expectedDnsValue", "Record expected", monitor.ExpectedDnsValue)],
            MonitorType.Ssl or MonitorType.Domain =>
            [
                new("domainExpiryWarnDays", "Days of warning", monitor.DomainExpiryWarnDays),
            ],
            MonitorType.Websocket =>
            [
                new("wsSendMessage", "Message to send", monitor.WsSendMessage),
                new("wsExpectedResponse", "Response expected", monitor.WsExpectedResponse),
            ],
            MonitorType.Heartbeat => [new("heartbeatInterval", "Seconds between pings", monitor.HeartbeatInterval)],
            MonitorType.Cron =>
            [
                new("expectedCronExpression", "Cron schedule", monitor.ExpectedCronExpression),
                new("timeZone", "Time zone", monitor.TimeZone),
            ],
            _ => [],
        };
}
