using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Lays a request over a monitor. A field left out is kept, and a null puts it back to its default.</summary>
internal static class MonitorMerge
{
    public static HealthMonitor Apply<T>(HealthMonitor before, T sent, Body<T> body)
        where T : MonitorChange
    {
        var monitor = before with
        {
            Name = body.SentOrRequired("name", sent.Name, before.Name),
            RunCardId = body.SentOr("runCardId", sent.RunCardId?.ToUpperInvariant(), before.RunCardId),
            ComponentId = body.SentOr("componentId", sent.ComponentId, before.ComponentId),
            EscalationPolicyId = body.SentOr("escalationPolicyId", sent.EscalationPolicyId, before.EscalationPolicyId),
        };
        monitor = ApplyTarget(monitor, sent, body);
        monitor = ApplySchedule(monitor, sent, body);
        monitor = ApplyAlerting(monitor, sent, body);
        return Probe.ForType(monitor.Type).WithDefaults(monitor);
    }

    private static HealthMonitor ApplyTarget<T>(HealthMonitor old, T sent, Body<T> body)
        where T : MonitorChange =>
        old with
        {
            Type = sent.Type ?? old.Type,
            Url = body.SentOr("url", sent.Url, old.Url),
            ExpectedJsonPath = body.SentOr("expectedJsonPath", sent.ExpectedJsonPath, old.ExpectedJsonPath),
            ExpectedJsonValue = body.SentOr("expectedJsonValue", sent.ExpectedJsonValue, old.ExpectedJsonValue),
            ExpectedDnsValue = body.SentOr("expectedDnsValue", sent.ExpectedDnsValue, old.ExpectedDnsValue),
            DomainExpiryWarnDays = body.SentOr(
                "domainExpiryWarnDays",
                sent.DomainExpiryWarnDays,
                old.DomainExpiryWarnDays
            ),
            WsSendMessage = body.SentOr("wsSendMessage", sent.WsSendMessage, old.WsSendMessage),
            WsExpectedResponse = body.SentOr("wsExpectedResponse", sent.WsExpectedResponse, old.WsExpectedResponse),
            Steps = body.SentOr("steps", NumberSteps(sent.Steps ?? []), old.Steps),
        };

    private static HealthMonitor ApplySchedule<T>(HealthMonitor old, T sent, Body<T> body)
        where T : MonitorChange
    {
        var locationsEnabled = sent.CheckLocationsEnabled ?? false;
        StringList locations = [.. (sent.CheckLocationIds ?? []).Select(TextNormaliser.Slug).Distinct()];
        return old with
        {
            Interval = body.SentOr("interval", sent.Interval ?? HealthMonitor.DefaultInterval, old.Interval),
            Timeout = body.SentOr("timeout", sent.Timeout ?? HealthMonitor.DefaultTimeout, old.Timeout),
            HeartbeatInterval = body.SentOr("heartbeatInterval", sent.HeartbeatInterval, old.HeartbeatInterval),
            ExpectedCronExpression = body.SentOr(
                "expectedCronExpression",
                sent.ExpectedCronExpression,
                old.ExpectedCronExpression
            ),
            TimeZone = body.SentOr("timeZone", sent.TimeZone, old.TimeZone),
            GracePeriodSeconds = body.SentOr("gracePeriodSeconds", sent.GracePeriodSeconds, old.GracePeriodSeconds),
            CheckLocationsEnabled = body.SentOr("checkLocationsEnabled", locationsEnabled, old.CheckLocationsEnabled),
            CheckLocationIds = body.SentOr("checkLocationIds", locations, old.CheckLocationIds),
        };
    }

    private static HealthMonitor ApplyAlerting<T>(HealthMonitor old, T sent, Body<T> body)
        where T : MonitorChange
    {
        var threshold = sent.FailureThreshold ?? HealthMonitor.DefaultFailureThreshold;
        var cooldown = sent.AlertCooldownMinutes ?? HealthMonitor.DefaultAlertCooldownMinutes;
        var detects = sent.AnomalyDetectionEnabled ?? false;
        var sensitivity = sent.AnomalySensitivity ?? HealthMonitor.DefaultAnomalySensitivity;
        return old with
        {
            FailureThreshold = body.SentOr("failureThreshold", threshold, old.FailureThreshold),
            AlertCooldownMinutes = body.SentOr("alertCooldownMinutes", cooldown, old.AlertCooldownMinutes),
            AnomalyDetectionEnabled = body.SentOr("anomalyDetectionEnabled", detects, old.AnomalyDetectionEnabled),
            AnomalySensitivity = body.SentOr("anomalySensitivity", sensitivity, old.AnomalySensitivity),
        };
    }

    private static Steps NumberSteps(IEnumerable<NewStep> sent)
    {
        var steps = new Steps();
        foreach (var (index, step) in sent.Index())
            steps.Add(new TransactionStep(index + 1, step.ActionType, step.Selector, step.Value, step.Description));
        return steps;
    }
}
