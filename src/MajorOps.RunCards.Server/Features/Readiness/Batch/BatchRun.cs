using MajorOps.RunCards.Readiness;
using MajorOps.RunCards.Server.Features.Cards;

namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>What one run of the batch job has worked out, before it is stored.</summary>
internal sealed record BatchRun(
    DateTimeOffset ComputedAt,
    int StaleAfterDays,
    IReadOnlyList<ScoredAgency> Agencies,
    bool IsTrial
);

/// <summary>An agency's row as it was read, and what the run found for it.</summary>
internal sealed record ScoredAgency(AgencyRow Row, bool IsStale, ReadinessScore Score);
