namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>How quickly a monitor usually answers. A check that is slower than the threshold is an anomaly.</summary>
internal sealed record Baseline(
    double MeanResponseTime,
    double StdDeviation,
    int P95ResponseTime,
    int SampleCount,
    DateTimeOffset CalculatedAt,
    double Threshold
)
{
    /// <summary>The threshold is <paramref name="sensitivity"/> standard deviations above the mean.</summary>
    public static Baseline Calculate(List<int> times, double sensitivity, DateTimeOffset now)
    {
        var mean = times.Average();
        var deviation = Math.Sqrt(times.Average(time => (time - mean) * (time - mean)));
        var p95Rank = (95 * times.Count + 99) / 100;
        return new Baseline(
            MeanResponseTime: Math.Round(mean, 1),
            StdDeviation: Math.Round(deviation, 1),
            P95ResponseTime: times.Order().ElementAt(p95Rank - 1),
            SampleCount: times.Count,
            CalculatedAt: now,
            Threshold: Math.Round(mean + sensitivity * deviation, 1)
        );
    }
}

/// <summary>The baseline is null while there are too few samples.</summary>
internal sealed record BaselineState(
    Baseline? Baseline,
    bool Collecting,
    int SampleCount,
    int RequiredSamples,
    bool AnomalyDetectionEnabled,
    double AnomalySensitivity
);
