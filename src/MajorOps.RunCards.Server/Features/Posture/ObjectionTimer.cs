namespace MajorOps.RunCards.Server.Features.Posture;

/// <summary>Settles proposals whose window has closed, even while no server was running.</summary>
internal sealed class ObjectionTimer(
    TransactionRunner<ProposalStore> proposals,
    TransactionRunner<PosturePublisher> publishers,
    TimeProvider clock,
    ILogger<ObjectionTimer> log
) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await SettleDue(cancellationToken);
        await base.StartAsync(cancellationToken);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        BackgroundLoop.Every(Interval, clock, log, SettleDue, stoppingToken);

    private async Task SettleDue(CancellationToken cancellation)
    {
        var incidentIds = await proposals.Read(store => store.ListIncidentIdsToSettle(), cancellation);
        foreach (var incidentId in incidentIds)
            await publishers.Write(publisher => publisher.SettleIfDue(incidentId), cancellation);
    }
}
