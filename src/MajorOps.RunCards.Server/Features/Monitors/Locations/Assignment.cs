using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>A monitor whose check the server has just started, and a location should too.</summary>
internal sealed record Assignment(string MonitorId, CheckPlan Plan);

/// <summary>Send <paramref name="Since"/> with the next request.</summary>
internal sealed record Assignments(IReadOnlyList<Assignment> Items, long Since);

/// <summary>What a location found for one assignment.</summary>
internal sealed record RemoteResult(
    [Reads("line")] string MonitorId,
    CheckStatus Status,
    [Within(0, 10_000_000)] int? ResponseTime = null,
    [Within(100, 999)] int? StatusCode = null,
    [Reads("line", 500)] string? ErrorMessage = null
);

/// <summary>All that a location reports at once.</summary>
internal sealed record RemoteResults(IReadOnlyList<RemoteResult> Items, [Reads("line", 60)] string? Region = null);
