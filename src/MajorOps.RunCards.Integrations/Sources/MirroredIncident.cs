using System.Text.Json.Serialization;

namespace MajorOps.RunCards.Integrations.Sources;

/// <summary>An incident as another tool has it.</summary>
internal sealed record MirroredIncident(string ExternalId, string Title, AlertSeverity Severity, MirroredStatus Status)
{
    public string? Description { get; init; }

    public string? CustomerImpact { get; init; }

    public string? BridgeUrl { get; init; }

    public IReadOnlyList<string> Systems { get; init; } = [];

    /// <summary>By the names of our own marks.</summary>
    public IReadOnlyDictionary<string, DateTimeOffset> Marks { get; init; } = new Dictionary<string, DateTimeOffset>();

    /// <summary>Tells a late payload from a new one, where the tool gives it.</summary>
    public DateTimeOffset? UpdatedAt { get; init; }
}

[JsonConverter(typeof(PascalCaseEnum<MirroredStatus>))]
internal enum MirroredStatus
{
    Active,
    Monitoring,
    Resolved,
}
