using MajorOps.RunCards.Integrations.Probes;
using MajorOps.RunCards.TeamCards;

namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>The answer to a ping.</summary>
internal sealed record Pong(DateTimeOffset ReceivedAt);

/// <summary>Takes the pings that jobs send.</summary>
internal sealed class HeartbeatService(MonitorStore monitors, CheckRecorder recorder, ITransaction transaction)
{
    // However often a job pings, its history grows no faster than this.
    private static readonly TimeSpan MinTimeBetweenChecks = TimeSpan.FromSeconds(5);

    public async Task<Pong> Ping(string token)
    {
        var monitor = await monitors.FindByHeartbeatHash(SecretHash.For(token));
        if (monitor is null)
            throw ProblemException.NotFound("No monitor has this token. It may have been replaced.");

        var now = transaction.Now;
        await monitors.RecordHeartbeat(monitor.Id);
        if (monitor.LastStatus != CheckStatus.Up || now - monitor.LastCheckedAt >= MinTimeBetweenChecks)
            await recorder.Record(new CheckReport(monitor, CheckResult.Up, now));
        return new Pong(now);
    }
}
