using MajorOps.RunCards.Readiness;

namespace MajorOps.RunCards.Server.Features.Readiness;

/// <summary>An agency's readiness. Before the first run its band is <c>pending</c>, and its score null.</summary>
internal sealed record AgencyReadiness(
    string Agency,
    string Name,
    int? Score,
    Band Band,
    DateTimeOffset? ComputedAt,
    bool Tested,
    IReadOnlyList<Signal> Signals,
    IReadOnlyList<Step> NextSteps,
    IReadOnlyList<DailyScore> History
);

/// <summary>Something to do that would raise the score, and by how much.</summary>
internal sealed record Step(string Action, int Points);

/// <summary>An agency's last score of one UTC day.</summary>
internal sealed record DailyScore(DateOnly Date, int Score, Band Band);
