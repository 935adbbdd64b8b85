using MajorOps.RunCards.Lifecycles;

namespace MajorOps.RunCards.Server.Features.Incidents;

/// <summary>A move to another phase. Going back needs a reason.</summary>
internal sealed record PhaseChange(Phase Phase, [Reads("text", 5000)] string? Reason = null);

/// <summary>The phase that an incident is in.</summary>
internal sealed record PhaseNow(Phase Phase, string Label, DateTimeOffset PhaseEnteredAt);
