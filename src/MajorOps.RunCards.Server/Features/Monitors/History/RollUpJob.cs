namespace MajorOps.RunCards.Server.Features.Monitors;

/// <summary>Rolls up every monitor's history, one monitor to a transaction, so that nobody waits long.</summary>
internal sealed class RollUpJob(TransactionRunner<RollUpService> runner)
{
    public async Task Run(CancellationToken cancellation)
    {
        var monitorIds = await runner.Read(service => service.ListMonitorIds(), cancellation);
        foreach (var id in monitorIds)
            await runner.Write(service => service.RollUp(id), cancellation);
        await runner.Write(service => service.DeleteExpired(), cancellation);
    }
}
