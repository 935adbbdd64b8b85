using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Monitors;

/// <summary>How quickly a monitor usually answers, from its last 500 good checks. A check that is slower than the threshold is an anomaly.</summary>
internal sealed record Baseline(
    double MeanResponseTime,
    double StdDeviation,
    int P95ResponseTime,
    int SampleCount,
    DateTimeOffset CalculatedAt,
    double Threshold
)
{
    public const int RequiredSamples = 100;

    /// <summary>The baseline is null while there are too few samples.</summary>
    public static async Task<BaselineState> Of(Session db, HealthMonitor monitor)
    {
        var times = await db.All<int>(
            "SELECT response_time FROM checks WHERE monitor_id = @Id AND status = 'up' AND response_time IS NOT NULL ORDER BY checked_at DESC LIMIT 500",
            new { monitor.Id }
        );
        return new(
            times.Count < RequiredSamples ? null : Of(times, monitor.AnomalySensitivity, db.Now),
            times.Count < RequiredSamples,
            times.Count,
            RequiredSamples,
            monitor.AnomalyDetectionEnabled,
            monitor.AnomalySensitivity
        );
    }

    private static Baseline Of(List<int> times, double sensitivity, DateTimeOffset now)
    {
        var mean = times.Average();
        var deviation = Math.Sqrt(times.Average(time => (time - mean) * (time - mean)));
        return new(
            Math.Round(mean, 1),
            Math.Round(deviation, 1),
            times.Order().ElementAt((95 * times.Count + 99) / 100 - 1),
            times.Count,
            now,
            Math.Round(mean + sensitivity * deviation, 1)
        );
    }
}

internal sealed record BaselineState(
    Baseline? Baseline,
    bool Collecting,
    int SampleCount,
    int RequiredSamples,
    bool AnomalyDetectionEnabled,
    double AnomalySensitivity
);
