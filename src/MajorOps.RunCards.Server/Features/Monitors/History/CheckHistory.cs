using MajorOps.RunCards.Integrations.Probes;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Newest first. Over more than 48 hours, and for what is older than that, the items are buckets.</summary>
internal sealed record CheckHistory(
    IReadOnlyList<Check> Items,
    string? NextCursor,
    bool Aggregated,
    string? BucketInterval
);

/// <summary>Times are in milliseconds, over the checks that were up. Null means nothing to measure.</summary>
internal sealed record CheckStats(
    int CheckCount,
    double? UptimePercent,
    double? AvgResponseTime,
    int? MinResponseTime,
    int? MaxResponseTime,
    int? P50,
    int? P95,
    int? P99
);

/// <summary>How one step of a check went.</summary>
internal sealed record TransactionResult(
    string CheckId,
    int StepOrder,
    StepAction ActionType,
    StepStatus Status,
    int DurationMs,
    string? ErrorMessage,
    string? ScreenshotUrl
);
