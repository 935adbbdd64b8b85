using MajorOps.RunCards.Integrations.Probes;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>What one location found of a monitor, as that was when the check began.</summary>
internal sealed record CheckReport(
    HealthMonitor Monitor,
    CheckResult Result,
    DateTimeOffset At,
    DateTimeOffset? ScheduledAt = null,
    string Location = LocationResult.Local,
    string? Region = null
);
