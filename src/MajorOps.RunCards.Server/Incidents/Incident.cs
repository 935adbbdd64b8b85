using System.Text.Json.Serialization;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Api;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Incidents;

[JsonConverter(typeof(NamedEnum<IncidentSeverity>))]
internal enum IncidentSeverity
{
    Low,
    Medium,
    High,
    Critical,
}

[JsonConverter(typeof(NamedEnum<IncidentStatus>))]
internal enum IncidentStatus
{
    Active,
    Monitoring,
    Resolved,
}

[JsonConverter(typeof(NamedEnum<RiskLevel>))]
internal enum RiskLevel
{
    Low,
    Medium,
    High,
}

[JsonConverter(typeof(NamedEnum<ExternalImpact>))]
internal enum ExternalImpact
{
    Yes,
    No,
    Unknown,
    Likely,
}

internal sealed record CommandTeam(
    [Reads("line")] string? Mim = null,
    [Reads("line")] string? Sre = null,
    [Reads("line")] string? Leader = null,
    [Reads("line")] string? ServiceManager = null,
    [Reads("line")] string? CustomerOps = null
)
{
    public IEnumerable<(string Field, string Role, string? Holder)> Roles() =>
        [
            ("mim", "MIM", Mim),
            ("sre", "SRE lead", Sre),
            ("leader", "Leader", Leader),
            ("serviceManager", "Service manager", ServiceManager),
            ("customerOps", "Customer operations", CustomerOps),
        ];
}

internal sealed record AlertInfo(
    [Reads("line")] string? AlertId = null,
    int? CustomerCount = null,
    DateTimeOffset? IssueTime = null,
    DateTimeOffset? ResolveTime = null,
    ExternalImpact? ExternalImpact = null
);

/// <summary>Worked out for each answer. Durations stop at resolution.</summary>
internal sealed record IncidentMetrics(
    long TotalDurationMs,
    long? ImpactDurationMs,
    int? AffectedUsers,
    string CurrentPhaseLabel,
    int UpdatesPosted
);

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

    public Names AffectedSystems { get; init; } = [];

    public Names Vendors { get; init; } = [];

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

    /// <summary>Null while it is unresolved, and when it needs no After Action.</summary>
    public DateTimeOffset? AfterActionDueAt() =>
        !IsDrill
        && (
            Severity == IncidentSeverity.Critical
            || (Severity == IncidentSeverity.High && ResolvedAt - DetectedAt > TimeSpan.FromHours(2))
        )
            ? ResolvedAt?.AddHours(72)
            : null;

    /// <summary>For roles that read no internal text. It lists what they get, so a new field is hidden until it is added here.</summary>
    public Incident Summary() =>
        new()
        {
            Id = Id,
            Number = Number,
            Title = Title,
            Severity = Severity,
            Status = Status,
            Phase = Phase,
            PhaseEnteredAt = PhaseEnteredAt,
            DetectedAt = DetectedAt,
            ResolvedAt = ResolvedAt,
            AffectedSystems = AffectedSystems,
            BridgeUrl = BridgeUrl,
            Alert = new(null, Alert.CustomerCount, Alert.IssueTime, Alert.ResolveTime, Alert.ExternalImpact),
            BusinessImpact = BusinessImpact,
            CustomerImpactSummary = CustomerImpactSummary,
            RiskLevel = RiskLevel,
            ExecSummary = ExecSummary,
            AudienceNotes = AudienceNotes,
            NextUpdateEta = NextUpdateEta,
            LastCommunicatedAt = LastCommunicatedAt,
            CreatedAt = CreatedAt,
            IsDrill = IsDrill,
            UpdatesPosted = PublicUpdatesPosted,
        };
}
