using MajorOps.RunCards.Server.Hosting;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Posture;

/// <summary>Settles proposals whose window has closed, including those that closed while no server was running.</summary>
internal sealed class ObjectionTimer(Database database, ILogger<ObjectionTimer> log) : BackgroundService
{
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await Settle(cancellationToken);
        await base.StartAsync(cancellationToken);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Repeat.Every(TimeSpan.FromMilliseconds(250), database.Clock, log, Settle, stoppingToken);

    private async Task Settle(CancellationToken cancellation)
    {
        foreach (var id in await database.Read(db => db.IncidentsWithClosedWindows(), cancellation))
            await database.Write(
                async db => await new PostureDesk(db, await db.GetIncident(id)).SettleIfDue(),
                cancellation
            );
    }
}
