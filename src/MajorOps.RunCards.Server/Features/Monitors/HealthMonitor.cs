using System.Text.Json.Serialization;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Whether a monitor's checks run.</summary>
[JsonConverter(typeof(UpperSnakeCaseEnum<MonitorStatus>))]
internal enum MonitorStatus
{
    Active,
    Paused,
}

/// <summary>Which monitors a list holds.</summary>
internal sealed record MonitorFilter(string? RunCardId = null, MonitorType? Type = null, MonitorStatus? Status = null);

/// <summary>A check that is made again and again, and how it stands.</summary>
internal sealed record HealthMonitor : CheckPlan
{
    public const int DefaultInterval = 60;
    public const int DefaultTimeout = 10;
    public const int DefaultFailureThreshold = 1;
    public const int DefaultAlertCooldownMinutes = 5;
    public const double DefaultAnomalySensitivity = 2;

    private const int MinSecondsToFirstCheck = 10;
    private const int MaxSecondsToFirstCheck = 60;

    [JsonPropertyOrder(-1)]
    public required string Id { get; init; }

    public required string Name { get; init; }

    public string? RunCardId { get; init; }

    /// <summary>It is one of the card's <c>healthCheckUrls</c>, and comes and goes with that.</summary>
    public bool IsFromCard { get; init; }

    /// <summary>Its card is off the site, and it resumes when that is back.</summary>
    [JsonIgnore]
    public bool IsPausedByCard { get; init; }

    /// <summary>Who made it.</summary>
    public required string UserId { get; init; }

    public MonitorStatus Status { get; init; } = MonitorStatus.Active;

    /// <summary>Seconds.</summary>
    public int Interval { get; init; } = DefaultInterval;

    public int FailureThreshold { get; init; } = DefaultFailureThreshold;

    public int AlertCooldownMinutes { get; init; } = DefaultAlertCooldownMinutes;

    public bool AnomalyDetectionEnabled { get; init; }

    /// <summary>Standard deviations.</summary>
    public double AnomalySensitivity { get; init; } = DefaultAnomalySensitivity;

    public bool CheckLocationsEnabled { get; init; }

    /// <summary>None means every location.</summary>
    public StringList CheckLocationIds { get; init; } = [];

    /// <summary>Kept for other tools, as is the next.</summary>
    public string? ComponentId { get; init; }

    public string? EscalationPolicyId { get; init; }

    /// <summary>Shown only when it is made.</summary>
    [NotStored]
    public string? HeartbeatToken { get; init; }

    [JsonIgnore]
    public string? HeartbeatHash { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public required DateTimeOffset UpdatedAt { get; init; }

    [JsonIgnore]
    public DateTimeOffset WatchedSince { get; init; }

    public DateTimeOffset? NextCheckAt { get; init; }

    /// <summary>When it was last started, which other locations follow.</summary>
    [JsonIgnore]
    public DateTimeOffset? RoundAt { get; init; }

    public DateTimeOffset? LastHeartbeatAt { get; init; }

    public CheckStatus? LastStatus { get; init; }

    public DateTimeOffset? LastCheckedAt { get; init; }

    public int? LastResponseTime { get; init; }

    public int? LastStatusCode { get; init; }

    public string? LastError { get; init; }

    /// <summary>Failed checks in all.</summary>
    public int DownCount { get; init; }

    public int ConsecutiveFailures { get; init; }

    [JsonIgnore]
    public int ConsecutiveAnomalies { get; init; }

    public DateTimeOffset? DownSince { get; init; }

    public bool IsAlerting { get; init; }

    [JsonIgnore]
    public bool IsWarning { get; init; }

    [JsonIgnore]
    public DateTimeOffset? AlertedAt { get; init; }

    /// <summary>The baseline's threshold, in milliseconds.</summary>
    [JsonIgnore]
    public double? SlowAbove { get; init; }

    [JsonIgnore]
    public DateTimeOffset? BaselineAt { get; init; }

    /// <summary>Whether it waits for pings, and contacts nothing itself.</summary>
    public bool IsPassive() => Probe.ForType(Type) is PassiveProbe;

    public TimeSpan TimeBetweenChecks()
    {
        var interval = TimeSpan.FromSeconds(Interval);
        return Probe.ForType(Type) is ActiveProbe probe && probe.MinInterval > interval ? probe.MinInterval : interval;
    }

    public bool RunsAt(string location)
    {
        if (!CheckLocationsEnabled)
            return false;
        return CheckLocationIds.Count == 0 || CheckLocationIds.Contains(location) || location == LocationResult.Local;
    }

    public bool HasSameTarget(HealthMonitor other) => Type == other.Type && Url == other.Url;

    public bool HasSameTargetAndCard(HealthMonitor other) => HasSameTarget(other) && RunCardId == other.RunCardId;

    public bool HasSameSchedule(HealthMonitor other) =>
        Interval == other.Interval
        && HeartbeatInterval == other.HeartbeatInterval
        && ExpectedCronExpression == other.ExpectedCronExpression
        && TimeZone == other.TimeZone;

    /// <summary>
    /// With a fresh start. Each monitor's first check, and so every later one, is at a different moment,
    /// so that many made together do not run together.
    /// </summary>
    public HealthMonitor StartedAt(DateTimeOffset now)
    {
        if (Status == MonitorStatus.Paused)
            return this with { WatchedSince = now, NextCheckAt = null };

        var maxSeconds = Math.Min(Interval, MaxSecondsToFirstCheck);
        var delay = Random.Shared.Next(1000 * MinSecondsToFirstCheck, 1000 * maxSeconds);
        return this with { WatchedSince = now, NextCheckAt = now.AddMilliseconds(delay) };
    }

    /// <summary>A target that this server may not contact says so at once, and not after its next turn.</summary>
    public HealthMonitor WithRefusalBy(Prober prober)
    {
        var hasVerdictOfLocations = CheckLocationsEnabled && LastStatus is not null;
        if (hasVerdictOfLocations || prober.FindRefusal(this) is not { } refusal)
            return this;

        return this with
        {
            LastStatus = refusal.Status,
            LastError = refusal.ErrorMessage,
            LastResponseTime = null,
            LastStatusCode = null,
        };
    }

    public MonitorState ToState() =>
        new(Id, Name, LastStatus, LastCheckedAt, LastResponseTime, LastError, Status == MonitorStatus.Paused);
}
