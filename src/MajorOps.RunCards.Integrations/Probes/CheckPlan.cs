namespace MajorOps.RunCards.Integrations.Probes;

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
