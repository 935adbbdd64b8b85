using System.Text.Json.Serialization;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Integrations.Probes;

[JsonConverter(typeof(CapitalsEnum<MonitorType>))]
internal enum MonitorType
{
    Http,
    Https,
    Tcp,
    Dns,
    Ssl,
    Heartbeat,
    Domain,
    Transaction,
    Cron,
    Websocket,
}

/// <summary>What a monitor checks, and how: all that a probe at any location needs.</summary>
internal record CheckPlan
{
    public required MonitorType Type { get; init; }

    public string? Url { get; init; }

    /// <summary>Seconds.</summary>
    public int Timeout { get; init; } = 10;

    public string? ExpectedJsonPath { get; init; }

    public string? ExpectedJsonValue { get; init; }

    public string? ExpectedDnsValue { get; init; }

    /// <summary>For a certificate too.</summary>
    public int? DomainExpiryWarnDays { get; init; }

    public string? WsSendMessage { get; init; }

    public string? WsExpectedResponse { get; init; }

    /// <summary>Seconds.</summary>
    public int? HeartbeatInterval { get; init; }

    public string? ExpectedCronExpression { get; init; }

    /// <summary>Of the cron expression. UTC unless it is given.</summary>
    public string? TimeZone { get; init; }

    public int? GracePeriodSeconds { get; init; }

    public Steps Steps { get; init; } = [];
}

[JsonConverter(typeof(SnakeCaseEnum<StepAction>))]
internal enum StepAction
{
    Navigate,
    Click,
    Type,
    Wait,
    AssertText,
    AssertElement,
    Screenshot,
}

internal sealed record TransactionStep(
    int StepOrder,
    StepAction ActionType,
    string? Selector,
    string? Value,
    string? Description
);

internal sealed class Steps : List<TransactionStep>;

[JsonConverter(typeof(CamelCaseEnum<StepStatus>))]
internal enum StepStatus
{
    Passed,
    Failed,
    Skipped,
}

internal sealed record StepResult(
    int StepOrder,
    StepAction ActionType,
    StepStatus Status,
    int DurationMs,
    string? ErrorMessage
)
{
    /// <summary>A JPEG in base64.</summary>
    [JsonIgnore]
    public string? Screenshot { get; init; }
}

/// <summary>What any check finds. The response time is in milliseconds, and null when nothing answered.</summary>
internal sealed record CheckResult(
    CheckStatus Status,
    string? ErrorMessage = null,
    int? StatusCode = null,
    int? ResponseTime = null,
    IReadOnlyList<StepResult>? Steps = null
)
{
    public static CheckResult Up { get; } = new(CheckStatus.Up);

    /// <summary>Not checked, because the name leads nowhere. For a target that used to answer, that is an outage.</summary>
    public bool IsNameUnknown { get; init; }

    public static CheckResult Down(string why, int? statusCode = null) => new(CheckStatus.Down, why, statusCode);

    public static CheckResult NotChecked(string why) => new(CheckStatus.NotChecked, $"Not checked: {why}");
}

/// <summary>A check cannot be made, which says nothing of its target.</summary>
internal sealed class NotCheckedException(string message) : Exception(message)
{
    public bool IsNameUnknown { get; init; }
}
