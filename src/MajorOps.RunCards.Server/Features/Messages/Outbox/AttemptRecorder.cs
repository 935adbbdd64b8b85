using MajorOps.RunCards.Integrations.Channels;
using MajorOps.RunCards.Server.Features.Incidents;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>How one send went, how long it took, and the pace of the channel that made it.</summary>
internal sealed record SendResult(SendOutcome Outcome, TimeSpan Duration, TimeSpan Pace);

/// <summary>Stores how a send went, and reports a message that did not get through.</summary>
internal sealed partial class AttemptRecorder(
    DeliveryStore deliveries,
    IncidentReader incidents,
    Timeline timeline,
    ITransaction transaction,
    ILogger<AttemptRecorder> log
)
{
    public async Task Record(Delivery claimed, SendResult result)
    {
        await deliveries.HoldChannel(claimed.Channel, RetryPolicy.ChannelPause(result.Outcome, result.Pace));
        await deliveries.AddAttempt(CreateAttempt(claimed, result));
        var delivery = await UpdateStatus(claimed, result.Outcome);

        // Only the first failure and the last are reported.
        var isRepeatedFailure = claimed.Failures > 0 && delivery.Status == DeliveryStatus.Pending;
        if (delivery.Status != DeliveryStatus.Delivered && !isRepeatedFailure)
            await ReportFailure(delivery);
    }

    private Attempt CreateAttempt(Delivery delivery, SendResult result) =>
        new()
        {
            Id = transaction.NewId(),
            DeliveryId = delivery.Id,
            At = transaction.Now,
            DurationMs = (int)result.Duration.TotalMilliseconds,
            StatusCode = result.Outcome.StatusCode,
            Error = result.Outcome.Error,
        };

    private async Task<Delivery> UpdateStatus(Delivery claimed, SendOutcome outcome)
    {
        // A server that was frozen comes back to find that another has settled it.
        var stored = await deliveries.Find(claimed.Id);
        if (stored is { Status: not DeliveryStatus.Pending })
            return stored;

        return await deliveries.Save(RetryPolicy.Apply(claimed, outcome, transaction.Now));
    }

    private async Task ReportFailure(Delivery delivery)
    {
        var isGivenUp = delivery.Status == DeliveryStatus.Failed;
        var next = isGivenUp ? "It will not be tried again." : "It will be tried again.";
        LogNotDelivered(delivery.Number, delivery.Channel, next, delivery.Error!);

        if (delivery.Event != EventTypes.TeamPaged || delivery.IncidentId is null)
            return;

        // The MIM is waiting on a page, and can pick up a phone.
        var incident = await incidents.Get(delivery.IncidentId);
        var title = $"A page has not reached {delivery.Recipient ?? delivery.Channel}";
        await timeline.Add(incident, Timeline.ServerActor, TimelineEventType.Action, title, delivery.Error);
    }

    [LoggerMessage(
        Level = LogLevel.Warning,
        Message = "Message {Number} was not delivered to channel '{Channel}'. {Next} {Error}"
    )]
    private partial void LogNotDelivered(int number, string channel, string next, string error);
}
