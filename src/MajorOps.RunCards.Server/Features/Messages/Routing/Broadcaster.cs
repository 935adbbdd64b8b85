using MajorOps.RunCards.Integrations.Channels;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>Queues a message for whole channels, and not for someone in particular.</summary>
internal sealed class Broadcaster(ChannelDirectory channels, RecipientResolver recipients, Outbox outbox)
{
    /// <summary>To each channel that carries it. Mail and SMS go to the channel's own list.</summary>
    public async Task Broadcast(Message message, string? incidentId)
    {
        foreach (var channel in channels.ListCarrying(message.Type))
            await SendTo(channel, message, incidentId);
    }

    /// <summary>For a message that is meant for someone: the lists of mail and SMS channels do not get it.</summary>
    public async Task BroadcastPersonal(Message message, string incidentId, string? exceptChannel = null)
    {
        foreach (var channel in channels.ListCarrying(message.Type))
        {
            var hasOwnList = channel.To is not null;
            if (!hasOwnList && channel.Name != exceptChannel)
                await SendTo(channel, message, incidentId);
        }
    }

    /// <summary>Returns whether anything was queued, which it is not for a channel whose list is empty.</summary>
    public async Task<bool> SendTo(Channel channel, Message message, string? incidentId)
    {
        var addresses = await recipients.ListFor(channel);
        foreach (var address in addresses)
            await outbox.Enqueue(channel.Name, address, incidentId, message);
        return addresses.Count > 0;
    }
}
