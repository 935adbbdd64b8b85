using MajorOps.RunCards.Integrations.Sources;

namespace MajorOps.RunCards.Server.Features.Alerts;

/// <summary>A source, whether it can be used, and when it was last heard from.</summary>
internal sealed record SourceState(
    string Name,
    string Type,
    SourceMode Mode,
    string? Problem,
    DateTimeOffset? LastPayloadAt
);
