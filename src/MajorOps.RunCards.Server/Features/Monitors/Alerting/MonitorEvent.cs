using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>
/// What a <c>monitor.down</c> or <c>monitor.up</c> event says. It has no address, which may hold a key.
/// </summary>
internal sealed record MonitorEvent(
    string MonitorId,
    string Name,
    CheckStatus? Status,
    string? Reason,
    string? RunCardId,
    string? Title,
    string? IncidentId
);
