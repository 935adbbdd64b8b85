using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>What the public status page shows.</summary>
internal sealed record PublicStatus(IReadOnlyList<PublicIncident> Items);

/// <summary>All that the world is told of an incident. Its <paramref name="Line"/> has no T or V.</summary>
internal sealed record PublicIncident(
    string Key,
    string Title,
    IncidentStatus Status,
    string Line,
    DateTimeOffset DetectedAt,
    DateTimeOffset? ResolvedAt,
    IReadOnlyList<PublicUpdate> Updates
);

internal sealed record PublicUpdate(string Content, DateTimeOffset Timestamp);
