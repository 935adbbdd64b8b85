using MajorOps.RunCards.Integrations.Probes;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>One step of a transaction, as it is sent.</summary>
[Edits(typeof(TransactionStep))]
internal sealed record NewStep(
    StepAction ActionType,
    [Reads("text", 500)] string? Selector = null,
    [Reads("text", 2000)] string? Value = null,
    [Reads("line", 500)] string? Description = null
);

/// <summary>Either field holds the steps, so that a list that was read can be sent back.</summary>
[Edits(typeof(Listing<TransactionStep>))]
internal sealed record StepList(IReadOnlyList<NewStep>? Steps = null, IReadOnlyList<NewStep>? Items = null);

/// <summary>The settings of a monitor that people set.</summary>
[Edits(typeof(HealthMonitor))]
internal record MonitorChange(
    [Reads("line", 100)] string? Name = null,
    MonitorType? Type = null,
    [Reads("line", 2000)] string? Url = null,
    [Reads("line")] string? RunCardId = null,
    [Within(30, 300)] int? Interval = null,
    [Within(5, 30)] int? Timeout = null,
    [Within(1, 10)] int? FailureThreshold = null,
    [Within(1, 60)] int? AlertCooldownMinutes = null,
    [Reads("line", 500)] string? ExpectedJsonPath = null,
    [Reads("text", 500)] string? ExpectedJsonValue = null,
    [Reads("line", 500)] string? ExpectedDnsValue = null,
    [Within(1, 365)] int? DomainExpiryWarnDays = null,
    [Reads("text", 1000)] string? WsSendMessage = null,
    [Reads("text", 1000)] string? WsExpectedResponse = null,
    [Within(30, 86_400)] int? HeartbeatInterval = null,
    bool? RegenerateHeartbeatToken = null,
    [Reads("line", 100)] string? ExpectedCronExpression = null,
    [Reads("timeZone")] string? TimeZone = null,
    [Within(60, 86_400)] int? GracePeriodSeconds = null,
    IReadOnlyList<NewStep>? Steps = null,
    bool? AnomalyDetectionEnabled = null,
    [Within(1, 5)] double? AnomalySensitivity = null,
    bool? CheckLocationsEnabled = null,
    [Reads("line", 60)] IReadOnlyList<string>? CheckLocationIds = null,
    [Reads("line")] string? ComponentId = null,
    [Reads("line")] string? EscalationPolicyId = null
);

/// <summary>A new monitor needs a name and a type.</summary>
[Edits(typeof(HealthMonitor)), Needs("name", "type")]
internal sealed record NewMonitor : MonitorChange;
