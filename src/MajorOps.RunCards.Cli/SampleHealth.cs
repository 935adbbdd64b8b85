using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.Lifecycles;
using MajorOps.RunCards.Server.Access;
using MajorOps.RunCards.Server.Monitors;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Cli;

/// <summary>The demo's one monitor that can really be checked, with a made-up past hour.</summary>
internal static class SampleHealth
{
    public static async Task Add(Session db, Caller mim, string cardId, string url)
    {
        var monitor = new HealthMonitor
        {
            Id = db.NewId(),
            Name = "Basket page",
            Type = MonitorType.Http,
            Url = url,
            RunCardId = cardId,
            Interval = 30,
            FailureThreshold = 5,
            UserId = mim.Email,
            CreatedAt = db.Now,
            UpdatedAt = db.Now,
        };
        await db.SaveMonitor(monitor.Started(db.Now), mim.Email);
        await new Recorder(db, Lifecycle.Default).Record([
            .. Enumerable
                .Range(0, 60)
                .Select(n => new Sighting(
                    monitor,
                    n is 45 or 46 or 49
                        ? CheckResult.Down("HTTP 504 Gateway Timeout", 504)
                        : CheckResult.Up with
                        {
                            StatusCode = 200,
                            ResponseTime = 12 + n * 7 % 9 + (n is > 42 and < 54 ? 30 : 0),
                        },
                    db.Now.AddMinutes(n - 60)
                )),
        ]);
    }
}
