using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Text;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>
/// The queue of messages. A server claims a whole channel for one send, which keeps order and pace between servers.
/// </summary>
internal sealed class Outbox(DeliveryStore deliveries, ITransaction transaction)
{
    private const int MaxSummaryLength = 400;

    private static readonly TimeSpan ClaimDuration = Channel.SendTimeout + TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Retention = TimeSpan.FromDays(30);

    public async Task Enqueue(string channel, string? recipient, string? incidentId, Message message)
    {
        var isDrill = incidentId is not null && await deliveries.IsDrill(incidentId);
        if (isDrill)
            message = message.AsDrill();

        var number = await deliveries.NextNumber();
        var delivery = new Delivery
        {
            Id = transaction.NewId(),
            Number = number,
            Channel = channel,
            Recipient = recipient,

            // Each recipient has a lane for each incident, so one full mailbox holds up nobody else.
            Lane = $"{incidentId} {recipient}",
            Event = message.Type,
            IncidentId = incidentId,
            Summary = Prose.Truncate(message.Headline(), MaxSummaryLength),
            Message = StoredJson.Write(message),
            Status = DeliveryStatus.Pending,
            CreatedAt = transaction.Now,
            QueuedAt = transaction.Now,
            NextAttemptAt = transaction.Now,
        };
        await deliveries.Add(delivery);
    }

    public Task<List<string>> ListChannelsWithWork() => deliveries.ListChannelsWithReady();

    /// <summary>Null when the channel has nothing that may go now.</summary>
    public async Task<Delivery?> ClaimNext(string channel)
    {
        var next = await deliveries.FindNextReady(channel);
        if (next is not null)
            await deliveries.HoldChannel(channel, ClaimDuration);
        return next;
    }

    public Task ReleaseClaim(string channel) => deliveries.HoldChannel(channel, TimeSpan.Zero);

    public Task DeleteOld() => deliveries.DeleteFinishedBefore(transaction.Now - Retention);
}
