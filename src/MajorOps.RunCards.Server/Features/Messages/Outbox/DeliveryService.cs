using MajorOps.RunCards.Integrations.Channels;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>Shows a MIM the channels and what was sent through them, and retries a message by hand.</summary>
internal sealed class DeliveryService(DeliveryStore deliveries, RepositoryFiles files, ITransaction transaction)
{
    public async Task<List<ChannelState>> ListChannels()
    {
        var counts = await deliveries.CountUndelivered();
        return [.. files.Integrations.Channels.Select(channel => Describe(channel, counts))];
    }

    public Task<Listing<Delivery>> List(DeliveryFilter filter, PageRequest page) => deliveries.List(filter, page);

    public async Task<Delivery> Get(string id)
    {
        var delivery = await deliveries.FindWithAttempts(id);
        return delivery ?? throw ProblemException.NotFound("delivery", id);
    }

    public async Task<Delivery> Retry(string id)
    {
        var delivery = await Get(id);
        if (delivery.Status == DeliveryStatus.Delivered)
            throw ProblemException.Conflict("This message has been delivered.");

        var requeued = delivery with
        {
            Status = DeliveryStatus.Pending,
            Failures = 0,
            QueuedAt = transaction.Now,
            NextAttemptAt = transaction.Now,
        };
        return await deliveries.Save(requeued);
    }

    private static ChannelState Describe(Channel channel, List<DeliveryCount> counts)
    {
        var events = channel.Events ?? channel.DefaultEvents;
        var pending = CountWith(DeliveryStatus.Pending);
        var failed = CountWith(DeliveryStatus.Failed);
        return new ChannelState(channel.Name, channel.Type, events, channel.Problem, pending, failed);

        int CountWith(DeliveryStatus status) =>
            counts.Find(count => count.Channel == channel.Name && count.Status == status)?.Total ?? 0;
    }
}
