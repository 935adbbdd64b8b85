using System.Text.Json.Serialization;
using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Storage;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Monitors;

[JsonConverter(typeof(CapitalsEnum<MonitorStatus>))]
internal enum MonitorStatus
{
    Active,
    Paused,
}

/// <summary>A check that is made again and again, and how it stands.</summary>
internal sealed record HealthMonitor : CheckPlan
{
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
    public int Interval { get; init; } = 60;

    public int FailureThreshold { get; init; } = 1;

    public int AlertCooldownMinutes { get; init; } = 5;

    public bool AnomalyDetectionEnabled { get; init; }

    /// <summary>Standard deviations.</summary>
    public double AnomalySensitivity { get; init; } = 2;

    public bool CheckLocationsEnabled { get; init; }

    /// <summary>None means every location.</summary>
    public Names CheckLocationIds { get; init; } = [];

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

    [JsonIgnore]
    public double? SlowAbove { get; init; }

    [JsonIgnore]
    public DateTimeOffset? BaselineAt { get; init; }

    public bool IsPassive() => Probe.Of(Type) is PassiveProbe;

    public TimeSpan Period() =>
        new[] { TimeSpan.FromSeconds(Interval), (Probe.Of(Type) as ActiveProbe)?.Rest ?? TimeSpan.Zero }.Max();

    public bool RunsAt(string location) =>
        CheckLocationsEnabled
        && (CheckLocationIds.Count == 0 || CheckLocationIds.Contains(location) || location == LocationResult.Local);

    /// <summary>With a fresh start. Each monitor's first check, and so every later one, is at a different moment, so that many made together do not run together.</summary>
    public HealthMonitor Started(DateTimeOffset now) =>
        this with
        {
            WatchedSince = now,
            NextCheckAt =
                Status == MonitorStatus.Paused
                    ? null
                    : now.AddMilliseconds(Random.Shared.Next(10_000, 1000 * Math.Min(Interval, 60))),
        };

    /// <summary>A target that this server may not contact says so at once, and not after its next turn.</summary>
    public HealthMonitor SeenBy(Prober prober) =>
        (!CheckLocationsEnabled || LastStatus is null) && prober.Refusal(this) is { } refusal
            ? this with
            {
                LastStatus = refusal.Status,
                LastError = refusal.ErrorMessage,
                LastResponseTime = null,
                LastStatusCode = null,
            }
            : this;

    public MonitorState State() =>
        new(Id, Name, LastStatus, LastCheckedAt, LastResponseTime, LastError, Status == MonitorStatus.Paused);
}
