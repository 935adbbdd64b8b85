using System.Text.Json.Serialization;
using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Server.Features.Incidents;

[JsonConverter(typeof(PascalCaseEnum<IncidentSeverity>))]
internal enum IncidentSeverity
{
    Low,
    Medium,
    High,
    Critical,
}

[JsonConverter(typeof(PascalCaseEnum<IncidentStatus>))]
internal enum IncidentStatus
{
    Active,
    Monitoring,
    Resolved,
}

[JsonConverter(typeof(PascalCaseEnum<RiskLevel>))]
internal enum RiskLevel
{
    Low,
    Medium,
    High,
}

/// <summary>Worked out for each answer. Durations stop at resolution.</summary>
internal sealed record IncidentMetrics(
    long TotalDurationMs,
    long? ImpactDurationMs,
    int? AffectedUsers,
    string CurrentPhaseLabel,
    int UpdatesPosted
);

/// <summary>The record of one incident.</summary>
internal sealed record Incident
{
    public const string KeyPrefix = "INC-";

    public required string Id { get; init; }

    public required int Number { get; init; }

    public string Key => KeyOf(Number);

    public required string Title { get; init; }

    public string? Description { get; init; }

    public required IncidentSeverity Severity { get; init; }

    public required IncidentStatus Status { get; init; }

    public required Phase Phase { get; init; }

    public required DateTimeOffset PhaseEnteredAt { get; init; }

    public required DateTimeOffset DetectedAt { get; init; }

    public DateTimeOffset? ResolvedAt { get; init; }

    public StringList AffectedSystems { get; init; } = [];

    public StringList Vendors { get; init; } = [];

    public string? BridgeUrl { get; init; }

    public CommandTeam Command { get; init; } = new();

    public AlertInfo Alert { get; init; } = new();

    public string? BusinessImpact { get; init; }

    public string? CustomerImpactSummary { get; init; }

    public RiskLevel? RiskLevel { get; init; }

    public string? ExecSummary { get; init; }

    public string? AudienceNotes { get; init; }

    public DateTimeOffset? NextUpdateEta { get; init; }

    public DateTimeOffset? LastCommunicatedAt { get; init; }

    public string? ExternalId { get; init; }

    public string? ExternalUrl { get; init; }

    public string? OpenedBy { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    /// <summary>An exercise. Its messages say so, and it counts in no score or KPI.</summary>
    public bool IsDrill { get; init; }

    /// <summary>From then on, alerts leave its status alone.</summary>
    [JsonIgnore]
    public bool IsStatusSetByHand { get; init; }

    [NotStored]
    public int UpdatesPosted { get; init; }

    [NotStored, JsonIgnore]
    public int PublicUpdatesPosted { get; init; }

    // The rest is filled for one incident, and left out of lists.
    [NotStored, JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IncidentMetrics? Metrics { get; init; }

    [NotStored, JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<TimelineEvent>? Timeline { get; init; }

    [NotStored, JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<StatusUpdate>? Updates { get; init; }

    [NotStored, JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Milestone>? Milestones { get; init; }

    [NotStored, JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ReleaseCriterion>? ReleaseCriteria { get; init; }

    public static string KeyOf(int number) => $"{KeyPrefix}{number}";

    public bool IsResolved() => ResolvedAt is not null;

    /// <summary>Null while it is unresolved, and when it needs no After Action.</summary>
    public DateTimeOffset? AfterActionDueAt() => AfterActionRule.DueAt(this);
}
