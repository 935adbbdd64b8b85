using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Server.Features.Monitors;
using MajorOps.RunCards.Server.Platform.Access;
using MajorOps.RunCards.Server.Platform.Storage;

namespace MajorOps.RunCards.Cli.Demo;

/// <summary>The demo's one monitor that can really be checked, with a made-up past hour.</summary>
internal sealed class SampleHealth(MonitorWriter monitors, CheckRecorder recorder, ITransaction transaction)
{
    private const int MinutesOfHistory = 60;

    public async Task AddMonitor(Caller mim, string cardId, string url)
    {
        var now = transaction.Now;
        var monitor = new HealthMonitor
        {
            Id = transaction.NewId(),
            Name = "Basket page",
            Type = MonitorType.Http,
            Url = url,
            RunCardId = cardId,
            Interval = 30,
            FailureThreshold = 5,
            UserId = mim.Email,
            CreatedAt = now,
            UpdatedAt = now,
        };
        await monitors.Save(monitor.StartedAt(now), mim.Email);

        var start = now.AddMinutes(-MinutesOfHistory);
        var reports = Enumerable
            .Range(0, MinutesOfHistory)
            .Select(minute => new CheckReport(monitor, ResultAt(minute), start.AddMinutes(minute)));
        await recorder.Record([.. reports]);
    }

    // A slow spell near the end of the hour, with three failures in it.
    private static CheckResult ResultAt(int minute)
    {
        if (minute is 45 or 46 or 49)
            return CheckResult.Down("HTTP 504 Gateway Timeout", 504);

        var jitter = minute * 7 % 9;
        var slowness = minute is > 42 and < 54 ? 30 : 0;
        return CheckResult.Up with { StatusCode = 200, ResponseTime = 12 + jitter + slowness };
    }
}
