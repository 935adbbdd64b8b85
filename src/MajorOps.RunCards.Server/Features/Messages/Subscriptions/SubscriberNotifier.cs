using MajorOps.RunCards.Exposure;
using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Server.Features.Posture;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>
/// Texts postures to subscribers. Someone who was told of an incident gets one last text when it drops below their
/// threshold or resolves, and then none.
/// </summary>
internal sealed class SubscriberNotifier(SubscriptionStore subscriptions, ChannelDirectory channels, Outbox outbox)
{
    public async Task Notify(Message message, PostureItem item)
    {
        if (message.Type is not (EventTypes.PosturePublished or EventTypes.IncidentResolved))
            return;

        var sms = channels.FindCarrier<SmsChannel>(EventTypes.PosturePublished);
        if (sms is null)
            return;

        var incidentId = item.IncidentId;
        var followerIds = await subscriptions.ListFollowerIds(incidentId);
        await subscriptions.ClearFollowers(incidentId);

        var subscribers = await subscriptions.ListOfActiveUsers();
        var isPosture = message.Type == EventTypes.PosturePublished;
        foreach (var subscriber in subscribers)
        {
            if (isPosture && subscriber.Wants(ExposureLine.Parse(item.Line)))
            {
                await subscriptions.AddFollower(subscriber.Id, incidentId);
                await Text(sms, subscriber, incidentId, message);
            }
            else if (followerIds.Contains(subscriber.Id))
            {
                await Text(sms, subscriber, incidentId, AsLastText(message));
            }
        }
    }

    private async Task Text(Channel sms, Subscription subscriber, string incidentId, Message message)
    {
        var getsItFromChannelList = sms.Carries(message.Type) && sms.To!.Contains(subscriber.Phone);
        if (!getsItFromChannelList)
            await outbox.Enqueue(sms.Name, subscriber.Phone, incidentId, message);
    }

    private static Message AsLastText(Message message)
    {
        if (message.Type == EventTypes.IncidentResolved)
            return message;

        return message with
        {
            Lead = $"{message.Lead} (last text unless it worsens)",
        };
    }
}
