using System.Diagnostics;
using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Server.Agencies;
using MajorOps.RunCards.Server.Fireground;
using MajorOps.RunCards.Server.Hosting;
using MajorOps.RunCards.Server.Incidents;
using MajorOps.RunCards.Server.Storage;

namespace MajorOps.RunCards.Server.Messages;

/// <summary>Sends what is in the outbox. Each channel has a worker of its own, which holds no transaction while it waits for an answer.</summary>
internal sealed partial class Courier(Database database, AgencySync sync, EventBell bell, ILogger<Courier> log)
    : Workers(database.Clock, bell, log)
{
    protected override Task<List<string>> WithWork(CancellationToken cancellation) =>
        database.Read(db => db.ChannelsWithWork(), cancellation);

    protected override async Task Work(string name, CancellationToken stopping)
    {
        while (await database.Write(db => db.ClaimNext(name), stopping) is { } delivery)
        {
            var (channel, started) = (sync.Integrations.ChannelNamed(name), Stopwatch.GetTimestamp());
            Outcome outcome;
            try
            {
                var envelope = new Envelope(
                    delivery.Id,
                    ColumnTypes.FromJson<Message>(delivery.Message),
                    delivery.Recipient,
                    database.Clock.GetUtcNow()
                );
                outcome = channel is null
                    ? new($"There is no channel '{name}', or its file cannot be read.")
                    : await channel.Send(envelope, stopping);
            }
            catch (OperationCanceledException)
            {
                // The next server need not wait for the claim to lapse.
                await database.Write(db => db.Hold(name, TimeSpan.Zero), CancellationToken.None);
                return;
            }
            await database.Write(
                db => Settle(db, delivery, outcome, Stopwatch.GetElapsedTime(started), channel?.Pace ?? TimeSpan.Zero),
                CancellationToken.None
            );
        }
    }

    private async Task<Delivery> Settle(Session db, Delivery before, Outcome outcome, TimeSpan took, TimeSpan pace)
    {
        var after = await db.Settle(before, outcome, took, pace);
        if (after.Status == DeliveryStatus.Delivered || (before.Failures > 0 && after.Status == DeliveryStatus.Pending))
            return after;
        NotDelivered(
            Log,
            after.Number,
            after.Channel,
            after.Status == DeliveryStatus.Failed ? "It will not be tried again." : "It will be tried again.",
            after.Error!
        );

        // The MIM is waiting on this one, and can pick up a phone.
        if (after is { Event: Events.TeamPaged, IncidentId: { } incident })
            await db.Log(
                await db.GetIncident(incident),
                Timeline.Server,
                TimelineEventType.Action,
                $"A page has not reached {after.Recipient ?? after.Channel}",
                after.Error
            );
        return after;
    }

    [LoggerMessage(
        Level = LogLevel.Warning,
        Message = "Message {Number} was not delivered to channel '{Channel}'. {Next} {Error}"
    )]
    private static partial void NotDelivered(ILogger log, int number, string channel, string next, string error);
}
