using MajorOps.RunCards.Integrations.Channels;

namespace MajorOps.RunCards.Server.Features.Messages;

/// <summary>When a message that did not get through is tried again, and when it is given up.</summary>
internal static class RetryPolicy
{
    private const int MaxEarlyBackOffSeconds = 60;

    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromDays(3);
    private static readonly TimeSpan MaxRetryAfter = TimeSpan.FromHours(1);
    private static readonly TimeSpan LateBackOff = TimeSpan.FromMinutes(10);

    /// <summary>The delivery as it stands after one more attempt.</summary>
    public static Delivery Apply(Delivery delivery, SendOutcome outcome, DateTimeOffset now)
    {
        if (outcome.Error is null)
            return delivery with
            {
                Status = DeliveryStatus.Delivered,
                Error = null,
                NextAttemptAt = null,
                DeliveredAt = now,
            };

        var failed = delivery with { Error = outcome.Error, Failures = delivery.Failures + 1, DeliveredAt = null };
        var waited = now - delivery.QueuedAt;
        if (outcome.IsFinal || waited > GiveUpAfter)
            return failed with { Status = DeliveryStatus.Failed, NextAttemptAt = null };

        var delay = Longer(RequestedDelay(outcome), BackOff(failed.Failures, waited));
        return failed with { Status = DeliveryStatus.Pending, NextAttemptAt = now + delay };
    }

    /// <summary>How long the whole channel rests after an attempt: its pace, or longer if the receiver asks.</summary>
    public static TimeSpan ChannelPause(SendOutcome outcome, TimeSpan pace) => Longer(RequestedDelay(outcome), pace);

    private static TimeSpan RequestedDelay(SendOutcome outcome)
    {
        var requested = outcome.RetryAfter ?? TimeSpan.Zero;
        return requested > MaxRetryAfter ? MaxRetryAfter : requested;
    }

    // An incident's news is worth most in its first hour.
    private static TimeSpan BackOff(int failures, TimeSpan waited)
    {
        if (waited.TotalHours >= 1)
            return LateBackOff;

        var seconds = Math.Min(MaxEarlyBackOffSeconds, Math.Pow(2, failures - 1));
        return TimeSpan.FromSeconds(seconds);
    }

    private static TimeSpan Longer(TimeSpan first, TimeSpan second) => first > second ? first : second;
}
