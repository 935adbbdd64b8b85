using System.Text.Json.Serialization;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Incidents;

[JsonConverter(typeof(NamedEnum<IncidentSeverity>))]
internal enum IncidentSeverity { Low, Medium, High, Critical }

[JsonConverter(typeof(NamedEnum<IncidentStatus>))]
internal enum IncidentStatus { Active, Monitoring, Resolved }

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

    public required DateTimeOffset DetectedAt { get; init; }

    public DateTimeOffset? ResolvedAt { get; init; }

    public Names AffectedSystems { get; init; } = [];

    public string? BridgeUrl { get; init; }

    public string? ExternalId { get; init; }

    public string? ExternalUrl { get; init; }

    public string? OpenedBy { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public static string KeyOf(int number) => $"{KeyPrefix}{number}";

    /// <summary>Null while it is unresolved, and when it needs no After Action.</summary>
    public DateTimeOffset? AfterActionDueAt() =>
        Severity == IncidentSeverity.Critical || (Severity == IncidentSeverity.High && ResolvedAt - DetectedAt > TimeSpan.FromHours(2)) ? ResolvedAt?.AddHours(72) : null;

    /// <summary>For roles that read no internal text. It lists what they get, so a new field is hidden until it is added here.</summary>
    public Incident Summary() =>
        new() { Id = Id, Number = Number, Title = Title, Severity = Severity, Status = Status, DetectedAt = DetectedAt, ResolvedAt = ResolvedAt, CreatedAt = CreatedAt };
}
