namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Works a monitor's baseline out from its last good checks.</summary>
internal sealed class BaselineService(CheckStore checks, ITransaction transaction)
{
    private const int MinSamples = 100;
    private const int MaxSamples = 500;

    private static readonly TimeSpan ThresholdLifetime = TimeSpan.FromMinutes(15);

    public async Task<BaselineState> GetState(HealthMonitor monitor)
    {
        var times = await checks.ListResponseTimes(monitor.Id, MaxSamples);
        var isCollecting = times.Count < MinSamples;
        var baseline = isCollecting ? null : Baseline.Calculate(times, monitor.AnomalySensitivity, transaction.Now);
        return new BaselineState(
            baseline,
            isCollecting,
            times.Count,
            MinSamples,
            monitor.AnomalyDetectionEnabled,
            monitor.AnomalySensitivity
        );
    }

    /// <summary>The monitor with a recent threshold, if it looks for anomalies.</summary>
    public async Task<HealthMonitor> RefreshThreshold(HealthMonitor monitor)
    {
        var isFresh = monitor.SlowAbove is not null && transaction.Now - monitor.BaselineAt < ThresholdLifetime;
        if (!monitor.AnomalyDetectionEnabled || isFresh)
            return monitor;

        var state = await GetState(monitor);
        return monitor with { SlowAbove = state.Baseline?.Threshold, BaselineAt = transaction.Now };
    }
}
